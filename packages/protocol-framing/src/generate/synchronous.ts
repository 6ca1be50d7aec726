/** Characters that follow sync bytes at any phase of the bit stream, with transparent text: BISYNC and its kin. */
import type { SynchronousLine } from "../protocol.ts";
import type { Discipline } from "./discipline.ts";
import { receivingCharacters } from "./synchronous/receive.ts";
import { sendingCharacters } from "./synchronous/send.ts";

export function synchronous(line: SynchronousLine): Discipline {
  return { receiving: receivingCharacters(line), sending: sendingCharacters(line) };
}
