/** What the loop passes agree on: when they may run, and where their remarks point. */
import { type IrLoop, type JsonSchema, type Position, stateWith } from "@passloom/ir";

/** The passes that make new arithmetic need legalising to follow. */
export const beforeLegalising: JsonSchema = stateWith({ form: "ir", ssa: true, expanded: false, callsLowered: false });

/** That of the loop's test, at the bottom or the top. */
export function positionOf(loop: IrLoop): Position | null {
  const leaves = loop.latches[0].successors.some((next) => !loop.contains(next));
  return (leaves ? loop.latches[0] : loop.header).terminator.position;
}
