/** Turns one cover into a rule, by putting variables for its sample operands, registers and constants. */
import type { Argument, Description, MachineInstruction, Mode, Operand, Parameter, Register } from "@passloom/machine";
import { isAvailable } from "@passloom/machine";
import type {
  ArgumentPattern,
  LinePattern,
  OperandPattern,
  RewriteRule,
  RuleVariable,
} from "@passloom/machine/rewrite";
import { rolesOf } from "../flow/roles.ts";
import { sampleNumbers } from "./subjects.ts";

interface Mention {
  readonly operand: Operand;
  /** The modes that its instruction takes there. */
  readonly modes: readonly Mode[];
}

/** The `key` is the same for rules that are the same. Gives null if `after` needs something that `before` lacks. */
export function generalise(
  machine: Description,
  before: readonly MachineInstruction[],
  after: readonly MachineInstruction[],
  dead: readonly Register[],
): { rule: RewriteRule; key: string } | null {
  const { kept } = rolesOf(machine);
  const mentions = [...before, ...after].flatMap(({ form, operands }) =>
    operands.map((operand, at): Mention => ({ operand, modes: form.operands[at].modes })),
  );
  const variables: RuleVariable[] = [];
  const samples: string[] = [];

  function sampleIn(arg: Argument): string | null {
    if (typeof arg === "number")
      return kept.includes(arg) || machine.registers[arg].hardwired !== null ? null : `r${arg}`;
    return arg.base ? "label" : sampleNumbers.includes(arg.offset) ? `n${arg.offset}` : null;
  }

  function variableFor(sample: string, make: (name: string) => RuleVariable): { variable: number } {
    if (!samples.includes(sample)) variables.push(make("abcdefgh"[samples.push(sample) - 1]));
    return { variable: samples.indexOf(sample) };
  }

  function argumentFor(arg: Argument): ArgumentPattern {
    const sample = sampleIn(arg);
    if (sample === null) return typeof arg === "number" ? { register: arg } : { number: arg.offset };
    return variableFor(sample, (name) => {
      if (typeof arg !== "number") return { kind: "constant", name, bits: machine.layout.pointer.bits, value: null };
      const parameters = mentions.flatMap(({ operand }) =>
        operand.mode.parameters.filter((_, at) => operand.args[at] === arg),
      );
      const members = common(parameters.map(membersOf)).filter((it) => machine.registers[it].hardwired === null);
      return { kind: "register", name, members };
    });
  }

  /** An operand is a variable if its samples are never seen but in it. */
  function operandFor({ mode, args }: Operand): OperandPattern {
    const own = args.map(sampleIn);
    const sharing = mentions.filter(({ operand }) =>
      operand.args.some((arg) => sampleIn(arg) && own.includes(sampleIn(arg))),
    );
    const isSame = ({ operand }: Mention): boolean =>
      operand.mode === mode && `${operand.args.map(sampleIn)}` === `${own}`;
    if (own.includes(null) || own.includes("label") || !sharing.every(isSame))
      return { mode, args: args.map(argumentFor) };
    const modes = common(sharing.map((it) => it.modes)).filter((it) => isAvailable(machine, it));
    return variableFor(`${own}`, (name) => ({ kind: "operand", name, modes }));
  }

  const linesFor = (code: readonly MachineInstruction[]): LinePattern[] =>
    code.map(({ form, operands }) => [{ form, operands: operands.map(operandFor) }]);
  const beforeLines = linesFor(before);
  const bound = variables.length;
  const afterLines = linesFor(after);
  if (variables.length > bound) return null;
  const spell = ([{ form, operands }]: LinePattern): unknown => [
    form.id,
    operands.map((it) => ("mode" in it ? [it.mode.id, it.args] : it)),
  ];
  const rule: RewriteRule = {
    name: `the idiom for ${after[0].form.relaxed ?? after[0].form.mnemonic}`,
    position: null,
    variables,
    before: beforeLines,
    after: afterLines,
    guards: [],
    dead: dead.map((register) => ({ place: { register }, from: 0 })),
  };
  return { rule, key: JSON.stringify([beforeLines.map(spell), afterLines.map(spell)]) };
}

function membersOf(parameter: Parameter): readonly Register[] {
  return parameter.kind === "register" ? parameter.class.members : [];
}

function common<Item>(lists: readonly (readonly Item[])[]): Item[] {
  return lists[0].filter((item) => lists.every((list) => list.includes(item)));
}
