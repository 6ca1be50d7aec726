/** The bit-by-bit search for sync bytes, which finds where the characters begin. */
import type { Operand } from "../../code/term.ts";
import { ones, reflect } from "../../crc.ts";
import type { SynchronousLine } from "../../protocol.ts";
import type { Receiver } from "../receiver.ts";
import { phases } from "./phases.ts";

/** The sync bytes as they stand at the top of a window of 16 bits. */
function soughtBy({ code }: Receiver, { sync, syncs }: SynchronousLine): { pattern: number; mask: number } {
  const byte = code.program.protocol.line.isHighBitFirst ? reflect(sync, 8) : sync;
  return syncs > 1 ? { pattern: byte * 0x101, mask: 0xffff } : { pattern: byte << 8, mask: 0xff00 };
}

/** Shifts `length` bits into the window. Those after a match begin the first character. */
export function search(receiver: Receiver, line: SynchronousLine, value: Operand, length: Operand): void {
  const { pattern, mask } = soughtBy(receiver, line);
  receiver.call("search", { value, length }, ({ code, decoder }, value, length) => {
    const [rest, left] = [code.let("rest", value), code.let("left", length)];
    const window = code.let("window", decoder.cell("window"));
    code.while(left, () => {
      window.set(window.shr(1));
      code.if(rest.and(1), () => window.set(window.or(0x8000)));
      rest.set(rest.shr(1));
      left.subtract(1);
      code.if((mask === 0xffff ? window : window.and(mask)).eq(pattern), () => {
        decoder.cell("phase").set(phases.control);
        decoder.cell("bits").set(rest);
        decoder.cell("bit_count").set(left);
        code.return();
      });
    });
    decoder.cell("window").set(window);
  });
}

/** Starts a search. The window is filled with the opposite of the first bit sought, and then with the bits left over. */
export function hunt(receiver: Receiver, line: SynchronousLine): void {
  const firstBit = (soughtBy(receiver, line).pattern >> 8) & 1;
  receiver.call("hunt", {}, (inner) => {
    const { decoder, filled } = inner;
    filled.set(0);
    decoder.cell("phase").set(phases.hunting);
    decoder.cell("window").set(firstBit ? 0 : ones(16));
    search(inner, line, decoder.cell("bits"), decoder.cell("bit_count"));
  });
}
