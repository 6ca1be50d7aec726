/** Frames between flags, with a zero inserted after each long run of ones: HDLC and its kin. */
import type { BitStuffedLine } from "../protocol.ts";
import { receivingBits } from "./bit-stuffing/receive.ts";
import { sendingBits } from "./bit-stuffing/send.ts";
import type { Discipline } from "./discipline.ts";

export function bitStuffing(line: BitStuffedLine): Discipline {
  return { receiving: receivingBits(line), sending: sendingBits(line) };
}
