/** Checks a counterexample on the simulator, and writes it out. */
import { type Description, type MachineInstruction, printInstruction, type Register } from "@passloom/machine";
import type { Counterexample, Difference, Ending } from "@passloom/prover";
import { runTrial, type Trial } from "./trial.ts";

type Side = "before" | "after";

/** Gives null if the simulator shows every difference just as the prover says, and otherwise what it shows. */
export function objectionTo(machine: Description, example: Counterexample): string | null {
  for (const side of ["before", "after"] as const) {
    const code = example[side];
    const trial = code && runTrial(machine, code, example);
    if (typeof trial === "string") return trial;
    for (const difference of trial ? example.differences : []) {
      const seen = observe(machine, example, difference, trial as Trial);
      if (seen === null) return "no instruction uses that address";
      if (seen !== outcomeOf(machine, example, difference, side))
        return `it finds that ${subjectOf(machine, difference)} ${seen}`;
    }
  }
  return null;
}

export function showCounterexample(machine: Description, example: Counterexample): string[] {
  const { before, after, registers, memory, differences, remedy } = example;
  const address = (number: number): string => hex(number >>> 0, machine.layout.pointer.bits);
  const listing = (code: readonly MachineInstruction[]): string =>
    code.map((instruction) => printInstruction(machine, instruction, { address })).join("; ") || "nothing";
  const start = [
    ...[...registers]
      .sort(([one], [other]) => one - other)
      .map(([register, value]) => `${nameOf(machine, register)} = ${hex(value, machine.registers[register].bits)}`),
    ...runsOf(memory).map(
      ([at, units]) =>
        `[${address(at)}] = ${units.map((unit) => hex(unit, machine.layout.unitBits).slice(2)).join(" ")}`,
    ),
  ];
  const original = before ? "from" : "the effect";
  const objection = objectionTo(machine, example);
  return [
    objection === null
      ? "counterexample, confirmed by the simulator:"
      : `counterexample, which the simulator does not confirm (${objection}):`,
    ...(before ? [`  from  ${listing(before)}`] : []),
    `  to    ${listing(after)}`,
    `  with  ${start.join(", ") || "any state"}`,
    ...differences.map((it) => {
      const [one, other] = (["before", "after"] as const).map((side) => outcomeOf(machine, example, it, side));
      return `  then  ${subjectOf(machine, it)} ${one} after '${original}', but ${other.replace(/^is /, "")} after 'to'`;
    }),
    remedy ? `it would hold with these dead as well: ${remedy.join(",")}` : "no dead flag would make it hold",
  ];
}

function subjectOf(machine: Description, difference: Difference): string {
  if (difference.kind === "register") return nameOf(machine, difference.register);
  if (difference.kind === "memory") return `[${hex(difference.address, machine.layout.pointer.bits)}]`;
  return difference.kind === "address" ? "the address" : "the processor";
}

function outcomeOf(machine: Description, { end }: Counterexample, difference: Difference, side: Side): string {
  if (difference.kind === "ending") return showEnding(machine, difference[side], end);
  const { unitBits, pointer } = machine.layout;
  const bits =
    difference.kind === "register"
      ? machine.registers[difference.register].bits
      : difference.kind === "memory"
        ? unitBits
        : pointer.bits;
  return `is ${hex(difference[side], bits)}`;
}

function observe(
  machine: Description,
  { end }: Counterexample,
  difference: Difference,
  { processor, ending }: Trial,
): string | null {
  if (difference.kind === "address") return null;
  if (difference.kind === "ending") return showEnding(machine, ending, end);
  if (ending.kind === "misaligned" || ending.kind === "stray")
    return `is never set, since it ${showEnding(machine, ending, end)}`;
  return difference.kind === "register"
    ? `is ${hex(processor.registers.get(difference.register), machine.registers[difference.register].bits)}`
    : `is ${hex(processor.memory.peekOrZero(difference.address), machine.layout.unitBits)}`;
}

function showEnding(machine: Description, ending: Ending, end: number): string {
  if (ending.kind === "misaligned") return "faults on a misaligned address";
  if (ending.kind === "stray") return "faults on memory that is not there";
  if (ending.kind === "trap") return `traps (${ending.name}${ending.code === null ? "" : ` ${ending.code}`})`;
  const wait = ending.slots > 0 ? ` once ${ending.slots} more has run` : "";
  return ending.pc === end && wait === ""
    ? "falls through"
    : `jumps to ${hex(ending.pc, machine.layout.pointer.bits)}${wait}`;
}

/** Units at neighbouring addresses, with the first address. */
function runsOf(memory: ReadonlyMap<number, number>): [number, number[]][] {
  const runs: [number, number[]][] = [];
  for (const [address, unit] of [...memory].sort(([one], [other]) => one - other)) {
    const last = runs.at(-1);
    if (last && last[0] + last[1].length === address) last[1].push(unit);
    else runs.push([address, [unit]]);
  }
  return runs;
}

function nameOf({ registers }: Description, register: Register): string {
  return registers[register].name.toLowerCase();
}

function hex(value: number | bigint, bits: number): string {
  return bits === 1 ? String(value) : `0x${value.toString(16).padStart(Math.ceil(bits / 4), "0")}`;
}
