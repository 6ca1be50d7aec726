/** Bailey's checks of completeness and consistency. Each fault comes with a shortest signature that shows it. */
import { conventionNamed, type Description, type Register, registerNamed } from "@passloom/machine";
import { type Automaton, automatonOf } from "../placement/automaton.ts";
import { carriedAs, homedRegisters, paddingBefore } from "../placement/placement.ts";
import { type Criterion, spellSignature } from "./alphabet.ts";
import { type Edge, type Graph, graphOf, type Vertex } from "./graph.ts";

export interface ConventionFault {
  readonly half: Automaton["half"];
  readonly signature: string;
  readonly message: string;
}

/** Gives the first fault of the arguments and the first of the results. */
export function checkConvention(machine: Description, name = machine.convention): ConventionFault[] {
  const convention = conventionNamed(machine, name);
  return (["arguments", "results"] as const).flatMap((half) => {
    const faultWhere = (isVariadic: boolean): Fault | null =>
      firstFault(graphOf(automatonOf(machine, convention, half, isVariadic)));
    const fault = faultWhere(false) ?? faultWhere(true);
    if (!fault) return [];
    const { property, signature, reason } = fault;
    return { half, signature, message: `the convention '${name}' is ${property}: in '${signature}', ${reason}` };
  });
}

interface Fault {
  readonly property: "incomplete" | "inconsistent";
  readonly signature: string;
  readonly reason: string;
}

function firstFault({ automaton, alphabet, vertices }: Graph): Fault | null {
  const { half, isVariadic } = automaton;
  const clashOf = clashFinder(automaton);
  for (const vertex of vertices) {
    const subject = half === "results" ? "the result" : `argument ${vertex.witness.length + 1}`;
    const signatureTo = (last: Criterion): string =>
      half === "results"
        ? spellSignature(isVariadic ? [alphabet[0]] : [], last, isVariadic ? 1 : undefined)
        : spellSignature([...vertex.witness, last], null, isVariadic ? 1 : undefined);
    const missing = alphabet.find(({ passing }) => !automaton.next(vertex.state, passing));
    if (missing) return { property: "incomplete", signature: signatureTo(missing), reason: `${subject} has no place` };
    for (const edge of vertex.edges) {
      const clash = clashOf(vertex, edge) ?? misalignmentOf(automaton, vertex, edge);
      if (clash)
        return { property: "inconsistent", signature: signatureTo(edge.criterion), reason: `${subject} ${clash}` };
    }
  }
  return null;
}

/** Tests each output against its source state: comparing labels alone cannot see a register that is given twice. */
function clashFinder({
  machine,
  convention,
  half,
  isVariadic,
}: Automaton): (from: Vertex, edge: Edge) => string | null {
  const named = (...names: (string | undefined)[]): Register[] =>
    names.flatMap((it) => (it ? registerNamed(machine, it) : []));
  const { stackPointer, framePointer, scratch, preserved, resultAddress, linkage } = convention;
  const reserved = named(stackPointer, framePointer, scratch, linkage?.argumentPointer);
  const [kept, address] = half === "results" ? [named(...preserved), []] : [[], named(resultAddress.register)];
  const homes = homedRegisters(machine, convention);
  return (from, { transition: { location } }) => {
    const { alsoIn } = location.choice;
    const given =
      location.choice.in === "memory" ? named(resultAddress.returnedIn) : [...location.registers, ...named(alsoIn)];
    const isUnnamed = isVariadic && from.number > 0;
    for (const [index, register] of given.entries()) {
      const { name, overlaps, hardwired } = machine.registers[register];
      const meets = (others: readonly Register[]): boolean => others.some((it) => overlaps.includes(it));
      const reasons: [boolean, string][] = [
        [from.state.taken.has(register) || meets(given.slice(0, index)), "is given twice"],
        [meets(reserved) || hardwired !== null, "is reserved"],
        [meets(kept), "the callee must preserve"],
        [meets(address), "also holds the address for a result in memory"],
        [isUnnamed && !homes.includes(register), "has no home on the stack where va_arg could find it"],
      ];
      const reason = reasons.find(([holds]) => holds)?.[1];
      if (reason) return `goes in ${name}, which ${reason}`;
    }
    return null;
  };
}

/** The callee uses a value on the stack where it lies. */
function misalignmentOf(
  { machine }: Automaton,
  from: Vertex,
  { criterion, transition: { location } }: Edge,
): string | null {
  if (!location.stack || location.registers.length > 0) return null;
  const passing = carriedAs(machine, criterion.passing, location);
  const offset = from.state.offset + location.stack.offset + paddingBefore(machine, passing, location);
  const needed = Math.min(passing.align, machine.layout.strictAlign);
  return offset % needed === 0 ? null : `is not aligned to ${needed}, which the machine needs`;
}
