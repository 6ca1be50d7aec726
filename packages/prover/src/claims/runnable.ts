/** What a counterexample must meet, besides being one, for a processor to run it. None of this narrows a proof. */
import type { ConstantParameter } from "@passloom/machine";
import { isRegister } from "../execution/code.ts";
import { onBus } from "../execution/memory.ts";
import type { Run } from "../execution/sequence.ts";
import { zext } from "../terms/bits.ts";
import { all, and, eq, implies, is, isBelow, not, or, truth } from "../terms/logic.ts";
import { apply } from "../terms/operators.ts";
import { plus, sub } from "../terms/sums.ts";
import { constant, type Term } from "../terms/term.ts";
import type { Fault } from "./compare.ts";

/** Memory is taken to come in pages no larger than this. */
const largestPage = 4096;

/** The most wanted first: with the code at a round address, with the code anywhere, and nothing at all. */
export function runnableConditions(before: Run, after: Run, fault: Fault): [Term, Term, Term] {
  const { machine, end } = before.state.start;
  const bus = (term: Term): Term => onBus(machine, term);
  const isWithin = (address: Term, first: Term, units: Term): Term =>
    apply({ op: "ltu", bits: 1 }, [bus(sub(address, first)), bus(units)]);
  const conditions = [
    isMultiple(end, machine.dialect.codeAlign),
    eq(end, zext(bus(end), end.bits)),
    not(isBelow(end, 64)),
  ];

  for (const run of [before, after]) {
    const [first] = run.addresses;
    const length = sub(end, first);
    for (const { when, address, units } of [...before.state.memory.accesses, ...after.state.memory.accesses]) {
      conditions.push(implies(when, not(isWithin(address, plus(first, 1 - units), plus(length, units - 1)))));
    }
    conditions.push(not(isWithin(run.pc, first, length)), ...reachesOf(run));
  }

  if (fault.kind === "stray") {
    const page = Math.min(largestPage, 2 ** (machine.busBits - 8));
    const isFar = (one: Term, other: Term): Term =>
      not(isWithin(one, plus(other, -2 * page), constant(end.bits, 4 * page)));
    const mapped = [end, ...before.state.memory.accesses.map(({ address }) => address)];
    const faults = after.state.memory.accesses.map(({ when, address }) =>
      all([when, ...mapped.map((it) => isFar(address, it))]),
    );
    conditions.push(faults.reduce(or, truth(false)));
  }
  const runnable = all(conditions);
  return [and(runnable, is(end, end.value)), runnable, truth(true)];
}

/** Each address that is encoded as a distance is within reach. */
function reachesOf({ code, addresses }: Run): Term[] {
  return code.flatMap((instruction, index) =>
    instruction.flatMap(({ when, operands }) =>
      operands.flat().flatMap((choice) =>
        choice.mode.parameters.flatMap((parameter, at) => {
          const arg = choice.args[at];
          if (parameter.kind !== "constant" || parameter.from === "zero" || isRegister(arg)) return [];
          return implies(and(when, choice.when), isInReach(zext(arg, addresses[0].bits), addresses[index], parameter));
        }),
      ),
    ),
  );
}

/** The margin allows for wherever in the instruction the distance is counted from. */
function isInReach(target: Term, pc: Term, { from, min, max, multipleOf, excluded, bias }: ConstantParameter): Term {
  const margin = from === "word" ? Math.min(32, (max - min) >> 2) : 0;
  const distance = plus(sub(target, pc), -bias);
  if (from === "region")
    return all([isBelow(target, max + 1), isBelow(plus(pc, bias), max + 1), isMultiple(target, multipleOf)]);
  return all([
    isBelow(plus(distance, -min - margin), max - min - margin + 1),
    isMultiple(distance, multipleOf),
    ...excluded.map((number) => not(is(distance, number))),
  ]);
}

function isMultiple(term: Term, factor: number): Term {
  return is(apply({ op: "remu", bits: term.bits }, [term, constant(term.bits, factor)]), 0);
}
