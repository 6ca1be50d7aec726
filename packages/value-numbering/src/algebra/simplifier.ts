import {
  foldLeaves,
  type IrFunction,
  intType,
  isLegal,
  type Opcode,
  operations,
  Trie,
  type Type,
  unsigned,
  Value,
  wrap,
} from "@passloom/ir";
import { bindingOf, commutations, numberOf, parseRule, type Rule, type Term, typeOfTerm } from "@passloom/ir/algebra";
import { costPredicates, predicates, type Surroundings } from "./guards.ts";

/** Finds the rules that might match an instruction, in their order. A rule is parsed when its operation is first met. */
export class RuleIndex {
  private readonly found = new Trie<readonly Rule[]>();

  constructor(private readonly texts: readonly string[]) {}

  rulesFor({ op, args }: Value): readonly Rule[] {
    const ofOperation = this.found.at(op);
    ofOperation.item ??= this.parse(op);
    const ofArguments = ofOperation.at(args[0].op).at(args[args.length - 1].op);
    ofArguments.item ??= ofOperation.item.filter(({ pattern }) =>
      pattern.args.every((term, index) => mayMatch(term, args[index].op)),
    );
    return ofArguments.item;
  }

  private parse(op: Opcode): Rule[] {
    const rules = this.texts.filter((text) => /\((\w+)/.exec(text)?.[1] === op).map(parseRule);
    return rules.flatMap((rule) => commutations(rule.pattern).map((pattern) => ({ ...rule, pattern })));
  }
}

function mayMatch({ kind, name }: Term, op: Opcode): boolean {
  return kind === "value" || op === (kind === "operation" ? name : "const");
}

export function indexRules(texts: readonly string[]): RuleIndex {
  return new RuleIndex(texts);
}

/** The id of a draft: an instruction that a rule proposes, and that is no part of the function yet. */
export const draftId = -1;

const whole = bindingOf("r");
const counting = intType(32);

/** Applies algebraic rules to one instruction at a time. */
export class Simplifier {
  private readonly bound = new Array<Value>(26);
  /** A bit for each letter that the match has bound. */
  private boundLetters = 0;

  constructor(
    private readonly fn: IrFunction,
    private readonly rules: RuleIndex,
    private readonly around: Surroundings,
    private readonly onlyLegal: boolean,
  ) {}

  /** What the first rule that applies makes of the instruction: an existing value, or a tree of drafts. */
  simplify(instruction: Value): Value | null {
    for (const { pattern, guards, result } of this.rules.rulesFor(instruction)) {
      this.boundLetters = 0;
      if (!this.match(pattern, instruction)) continue;
      this.bound[whole] = instruction;
      if (!guards.every((guard) => this.holds(guard))) continue;
      const draft = this.build(result, instruction.type);
      if (!this.onlyLegal || this.isLegalTree(draft)) return draft;
    }
    return null;
  }

  private match(term: Term, value: Value): boolean {
    const { kind, args, binding } = term;
    if (kind === "operation") {
      if (value.op !== term.name || (term.noOverflow && !value.noOverflow)) return false;
      if (!this.match(args[0], value.args[0]) || (args.length > 1 && !this.match(args[1], value.args[1]))) return false;
    } else if (kind !== "value") {
      if (value.op !== "const" || value.type.kind !== "int") return false;
      if (kind !== "constant") return value.constant === wrap(value.type, numberOf(term.name, value.type));
    }
    if (binding < 0) return true;
    if (this.boundLetters & (1 << binding)) return this.bound[binding] === value;
    this.boundLetters |= 1 << binding;
    this.bound[binding] = value;
    return true;
  }

  private holds(guard: Term): boolean {
    const { name, args } = guard;
    if (name in costPredicates) {
      const wide = this.typeOf(args[1]) ?? this.bound[whole].type;
      return costPredicates[name](this.around.target, args[0].name as Opcode, this.typeOf(guard) ?? wide, wide);
    }
    if (!(name in predicates)) {
      const verdict = this.build(guard, counting);
      return verdict.op === "const" && verdict.constant !== 0;
    }
    const first = this.build(args[0], this.typeOf(args[0]) ?? counting);
    return predicates[name](
      this.around,
      first,
      args[1] ? this.build(args[1], this.typeOf(args[1]) ?? first.type) : first,
    );
  }

  private build(term: Term, expected: Type): Value {
    const { fn } = this;
    const { kind, name, args } = term;
    if (kind === "value" || kind === "constant") return this.bound[term.binding];
    if (kind !== "operation") return fn.constant(expected, numberOf(name, expected));
    if (name === "bits") return fn.constant(expected, (this.typeOf(args[0]) as Type).bits);
    if (name === "log2") {
      const { type, constant } = this.build(args[0], expected);
      return fn.constant(expected, unsigned(type, constant).toString(2).length - 1);
    }
    const type = (term.typedAs ? this.typeOf(term) : null) ?? expected;
    const { shape } = operations[name as Opcode];
    const from =
      shape === "compare" || shape === "convert" ? (this.typeOf(args[0]) ?? this.typeOf(args[1]) ?? type) : type;
    const operands = args.map((arg) => this.build(arg, from));
    if (shape === "convert" && from === type) return operands[0];
    const op = shape === "convert" && type.bits < from.bits ? "trunc" : (name as Opcode);
    const folded = foldLeaves(fn, this.around.target.layout, op, type, operands);
    if (folded) return folded;
    const draft = new Value(draftId, op, type, operands, null, null);
    draft.noOverflow = term.noOverflow;
    return draft;
  }

  private typeOf(term: Term | undefined): Type | null {
    return typeOfTerm(term, this.bound);
  }

  private isLegalTree(value: Value): boolean {
    return (
      value.id !== draftId || (isLegal(value, this.around.target) && value.args.every((arg) => this.isLegalTree(arg)))
    );
  }
}
