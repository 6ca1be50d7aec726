/** What calls and tail calls share. */
import type { Builder, Passing, Value } from "@passloom/ir";
import type { Convention, Machine } from "@passloom/machine";
import type { Location } from "../placement/placement.ts";
import { Carrier, passingOf, registerPieces } from "./pieces.ts";

export interface Argument {
  readonly value: Value;
  readonly passing: Passing;
  readonly location: Location;
}

/** The parts of the arguments that travel in registers, each with its register. */
export function inRegistersOf(
  builder: Builder,
  machine: Machine,
  convention: Convention,
  args: readonly Argument[],
): { passing: Passing; part: Value }[] {
  return args.flatMap(({ value, passing, location }) => {
    const pieces = registerPieces(machine, convention, passing, location);
    const parts = new Carrier(builder, machine, passing).split(value, pieces);
    return pieces.map((piece, index) => ({ passing: passingOf(machine, piece), part: parts[index] }));
  });
}
