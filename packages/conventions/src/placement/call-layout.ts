import { fail, type Passing, type Signature } from "@passloom/ir";
import { type Convention, conventionNamed, type Description, registerNamed } from "@passloom/machine";
import { automatonOf, Walk } from "./automaton.ts";
import { addressPassing, type Location, type Progress } from "./placement.ts";

/** Where everything in a signature goes. Caller and callee both work from this, and so cannot disagree. */
export interface CallLayout {
  readonly convention: Convention;
  readonly parameters: readonly Location[];
  /** Null for no result, and for one in memory. */
  readonly result: Location | null;
  /** For a result in memory, where its address goes. */
  readonly resultAddress: Location | null;
  /** After the last parameter. */
  readonly end: Progress;
}

export function layOutCall(machine: Description, signature: Signature): CallLayout {
  const convention = conventionNamed(machine, signature.convention);
  const isVariadic = signature.variadicFrom !== undefined;
  const automaton = automatonOf(machine, convention, "arguments", isVariadic);
  const args = new Walk(automaton);
  const named = signature.parameters.flatMap(({ register }) => (register ? registerNamed(machine, register) : []));
  if (named.length > 0) {
    const taken = new Set(named.flatMap((register) => machine.registers[register].overlaps));
    args.state = automaton.stateOf({ taken, offset: args.offset });
  }
  const results = new Walk(automatonOf(machine, convention, "results", isVariadic));
  const [result] = signature.results.map((passing) => place(results, passing));
  let resultAddress: Location | null = null;
  if (result?.choice.in === "memory") {
    const { register } = convention.resultAddress;
    if (register && named.includes(registerNamed(machine, register))) {
      fail(`no parameter can be in ${register}, which holds the address for this function's result`);
    }
    resultAddress = register
      ? { registers: [registerNamed(machine, register)], stack: null, choice: result.choice }
      : place(args, addressPassing(machine));
  }
  const parameters = signature.parameters.map((passing) =>
    passing.register ? inRegister(machine, passing.register) : place(args, passing),
  );
  const end = { taken: args.state.taken, offset: args.offset };
  return { convention, parameters, result: resultAddress ? null : (result ?? null), resultAddress, end };
}

function inRegister(machine: Description, name: string): Location {
  return { registers: [registerNamed(machine, name)], stack: null, choice: { in: name } };
}

function place(walk: Walk, passing: Passing): Location {
  const { kind, size } = passing;
  return walk.place(passing) ?? fail(`the calling convention has no place for ${kind} values of size ${size}`);
}
