/** A written rule's variables, and the expressions over them. */
import { findRegister, hasSideEffects, leavesOf } from "../../code/index.ts";
import { type Description, type Expression, isAvailable, type Mode } from "../../model/index.ts";
import type { RegisterPattern, RuleVariable } from "../../model/rewrites.ts";
import { meaningOf } from "../notation/expressions.ts";
import { parseTerm } from "../notation/parse.ts";
import { Scope } from "../notation/scope.ts";
import { checkedWidth, fit, settle } from "../notation/value.ts";
import type { Entry } from "../source/entry.ts";
import type { Phrase } from "../source/phrase.ts";

/** Sets of modes that every machine has, unless it gives the name to a mode of its own. */
const modeSets = new Map<string, (mode: Mode) => boolean>([
  ["any", () => true],
  ["register", ({ kind }) => kind === "register"],
  ["constant", ({ kind }) => kind === "immediate"],
  ["memory", ({ kind }) => kind === "memory"],
  ["stepping", hasSideEffects],
  ["chained", ({ expression }) => leavesOf(expression).some(({ kind }) => kind === "memory")],
]);

export class Variables {
  readonly all: RuleVariable[] = [];
  /** Where each was declared. */
  readonly declarations: Phrase[] = [];
  private readonly scope: Scope;

  constructor(
    private readonly machine: Description,
    rule: Entry,
  ) {
    const { registers, layout } = machine;
    const registerNames = new Map(registers.flatMap((it, id) => [it.name, ...it.aliases].map((name) => [name, id])));
    const routines = { functions: new Map(), procedures: new Map() };
    this.scope = new Scope({ settings: machine, registers, registerNames, ...routines });
    for (const { key, value } of rule.fields("registers")) {
      this.declare(key, { kind: "register", name: key.text, members: this.membersOf(value.phrase) });
    }
    for (const { key, value } of rule.fields("operands")) {
      this.declare(key, { kind: "operand", name: key.text, modes: this.modesOf(value.phrase) });
    }
    const constant = (name: Phrase, bits: number, value: Expression | null = null): void =>
      this.declare(name, { kind: "constant", name: name.text, bits, value });
    if (!rule.get("constants")?.isMap) for (const name of rule.words("constants")) constant(name, layout.wordBits);
    for (const { key, value } of rule.fields("constants"))
      constant(key, checkedWidth(value.phrase.integer(), value.phrase));
    for (const { key, value } of rule.fields("let")) {
      const computed = this.expression(value.phrase);
      constant(key, computed.bits, computed);
    }
  }

  indexOf(name: Phrase): number {
    const names = this.all.map((it) => it.name);
    return names.includes(name.text) ? names.indexOf(name.text) : name.unknown("variable", names);
  }

  /** A variable of one of these kinds, or else one of the machine's registers or flags, in either case. */
  place(name: Phrase, kinds: readonly RuleVariable["kind"][]): RegisterPattern {
    const variable = this.all.findIndex((it) => it.name === name.text && kinds.includes(it.kind));
    if (variable >= 0) return { variable };
    const register = findRegister(this.machine, name.text) ?? findRegister(this.machine, name.text.toUpperCase());
    if (register !== undefined) return { register };
    const known = [...this.all.filter(({ kind }) => kinds.includes(kind)), ...this.machine.registers];
    return name.unknown(
      "register",
      known.map((it) => it.name),
    );
  }

  /** It may depend on constants and on which registers are named, but on nothing that only shows at run time. */
  expression(source: Phrase, bits?: number): Expression {
    const value = meaningOf(parseTerm(source), this.scope);
    const expression = bits ? fit(value, bits, source) : settle(value, this.scope.wordBits);
    const isKnown = (leaf: Expression): boolean =>
      leaf.kind === "constant" ||
      (leaf.kind === "parameter" && this.all[leaf.index].kind === "constant") ||
      (leaf.kind === "identity" && this.all[leaf.index].kind === "register");
    if (leavesOf(expression).every(isKnown)) return expression;
    return source.fail("this is not known until the program runs", "use constants, and id(r) for a register");
  }

  private declare(name: Phrase, variable: RuleVariable): void {
    if (!/^[A-Za-z]\w*$/.test(name.text)) name.fail(`'${name.text}' is not a name`);
    if (this.all.some((it) => it.name === name.text)) name.fail(`'${name.text}' is declared twice`);
    const bits = variable.kind === "constant" ? variable.bits : this.scope.wordBits;
    this.scope.bind(name.text, { kind: "parameter", bits, index: this.all.length });
    this.all.push(variable);
    this.declarations.push(name);
  }

  private membersOf(declaration: Phrase): number[] {
    const { classes, registers } = this.machine;
    const members = chosen(declaration, (name) => {
      const register = findRegister(this.machine, name.text);
      const named =
        classes.find((it) => it.name === name.text)?.members ?? (register === undefined ? null : [register]);
      return (
        named ??
        name.unknown(
          "register class",
          classes.map((it) => it.name),
        )
      );
    });
    return members.filter((register) => registers[register].hardwired === null);
  }

  private modesOf(declaration: Phrase): Mode[] {
    const modes = this.machine.modes.filter((mode) => isAvailable(this.machine, mode));
    const familiesOf = ({ name }: Mode): string[] => name.split(" ").map((it) => it.replace(/\.\d+$/, ""));
    return chosen(declaration, (name) => {
      const named = modes.filter((mode) => familiesOf(mode).at(-1) === name.text);
      const known = (): string[] => [...modeSets.keys(), ...modes.flatMap(familiesOf)];
      return named.length > 0 ? named : modes.filter(modeSets.get(name.text) ?? name.unknown("mode", known()));
    });
  }
}

/** `data | address except sp` */
function chosen<Item>(declaration: Phrase, named: (name: Phrase) => readonly Item[]): Item[] {
  const [wanted = [], ...unwanted] = declaration.split(/ except /g).map((set) => set.split(/\|/g).flatMap(named));
  const items = [...new Set(wanted)].filter((item) => !unwanted.some((set) => set.includes(item)));
  return items.length > 0 ? items : declaration.fail("this leaves nothing to choose from");
}
