/**
 * Backward decomposition. A pattern grows from its end: first a branch for the subject's jump, then a test for its
 * flags or for that branch, and last an instruction for what remains. Only partial matches are extended.
 */
import {
  combinations,
  type Description,
  type Form,
  MachineInstruction,
  type Operand,
  type Register,
  summaryOf,
} from "@passloom/machine";
import type { Live } from "../flow/liveness.ts";
import { rolesOf } from "../flow/roles.ts";
import { priceOf } from "../price.ts";
import { recogniserOf } from "../recognise/recogniser.ts";
import { repertoryOf } from "../recognise/repertory.ts";
import { constant, maskOf } from "../symbolic/term.ts";
import { Trace } from "../symbolic/trace.ts";
import { sampleLabel } from "./subjects.ts";

type Pattern = MachineInstruction[];

export interface Cover {
  readonly pattern: Pattern;
  /** The flags that the pattern and the subject leave different. */
  readonly dead: Register[];
}

export function coversOf(machine: Description, subject: MachineInstruction): Cover[] {
  const whole = new Trace(machine, [subject]);
  const heads = headsFor(machine, subject);
  const endings = whole.taken ? repertoryOf(machine).branches.flatMap(({ form }) => branchOn(form)) : [[]];
  const tails = endings.flatMap((ending) => testsBefore(machine, subject, ending));
  // Other heads come to the cheapest by idioms of their own.
  const ownHeads = whole.taken ? cheapest(heads) : [subject];
  const patterns = [
    ...(whole.taken ? [] : heads.filter((head) => isOtherWay(head, subject)).map((head) => [head])),
    ...[...endings, ...tails].flatMap((tail) => (tail.length > 0 ? ownHeads.map((head) => [head, ...tail]) : [])),
  ];
  return patterns.flatMap((pattern) => {
    const trace = new Trace(machine, pattern);
    if (!trace.agreesWith(whole, allLiveBut(machine, rolesOf(machine).flags))) return [];
    const dead = rolesOf(machine).flags.filter((flag) => trace.state.read(flag) !== whole.state.read(flag));
    return dead.length > 0 && isTest(subject.form) ? [] : { pattern, dead };
  });
}

/** The instructions that give the subject's result, with its flags and its jump pruned. */
function headsFor(machine: Description, subject: MachineInstruction): MachineInstruction[] {
  const rest = new Trace(machine, [subject]);
  rest.taken = rest.label = null;
  const live = allLiveBut(machine, rolesOf(machine).flags);
  const proposals = recogniserOf(machine).proposals(rest, live);
  return proposals.filter(
    (it) => isTest(it.form) === isTest(subject.form) && new Trace(machine, [it]).agreesWith(rest, live),
  );
}

/** Not the same instruction, nor the same address in other words, between which the selector has chosen. */
function isOtherWay(head: MachineInstruction, subject: MachineInstruction): boolean {
  const [own, other] = [head, subject].map(({ form, operands }) => {
    const { reads, writes } = summaryOf(form);
    return operands.find((_, at) => !reads[at] && !writes[at]);
  });
  const isPadded = ({ mode, args }: Operand): boolean =>
    mode.kind === "memory" && args.some((arg) => typeof arg !== "number" && arg.offset === 0);
  const isRespelled = own !== undefined && other !== undefined && own.mode !== other.mode;
  return head.form !== subject.form && !isRespelled && !head.operands.some(isPadded);
}

function branchOn(form: Form): Pattern[] {
  if (form.operands.length > 1) return [];
  return [[new MachineInstruction(form, [{ mode: form.operands[0].modes[0], args: [sampleLabel] }])]];
}

/** The ending with each test before it that, run after the subject, gives the subject's jump or else its flags. */
function testsBefore(machine: Description, subject: MachineInstruction, ending: Pattern): Pattern[] {
  const { writes } = summaryOf(subject.form);
  if (!writes.includes(true)) return [];
  // An instance whose operands share a register adds nothing to the one in which they do not.
  const registers = subject.operands.flatMap(({ args }) => args.filter((arg) => typeof arg === "number"));
  if (new Set(registers).size < registers.length) return [];
  const whole = new Trace(machine, [subject]);
  const { operands: finder } = recogniserOf(machine);
  const result = subject.operands[writes.indexOf(true)];
  const others = ending.length > 0 ? subject.operands.filter((it) => it !== result) : [];
  const numbers = (ending.length > 0 ? [0, -1] : [0]).flatMap((it) => finder.sources(constant(it, result.mode.bits)));
  const available: Operand[] = [result, ...others, ...numbers];
  const matching = repertoryOf(machine).tests.flatMap(({ form, transfer }) => {
    const choices = form.operands.map(({ modes }) => available.filter(({ mode }) => modes.includes(mode)));
    const flag = transfer?.place.kind === "register" ? transfer.place.register : 0;
    return combinations(choices)
      .filter((operands) => operands.filter((it) => it === result).length === 1)
      .map((operands) => new MachineInstruction(form, operands))
      .filter((test) => {
        const trace = new Trace(machine, [subject, test, ...ending]);
        return ending.length > 0 ? trace.taken === whole.taken : trace.state.read(flag) === whole.state.read(flag);
      });
  });
  return (ending.length > 0 ? matching : cheapest(matching)).map((test) => [test, ...ending]);
}

function cheapest(instructions: readonly MachineInstruction[]): MachineInstruction[] {
  const lowest = Math.min(...instructions.map((it) => priceOf("size", it)));
  return instructions.filter((it) => priceOf("size", it) === lowest);
}

function isTest(form: Form): boolean {
  return summaryOf(form).outcome.transfers.every(({ place }) => place.kind === "register" && place.bits === 1);
}

export function allLiveBut({ registers }: Description, dead: readonly Register[]): Live {
  return Int32Array.from(registers, ({ bits }, register) => (dead.includes(register) ? 0 : maskOf(bits)));
}
