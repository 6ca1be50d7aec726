import type { Code } from "../code/code.ts";
import { type Operand, type Term, term } from "../code/term.ts";
import { reflect } from "../crc.ts";

/** A character with its bits in the line's order, or the reverse. The line's own bytes always go low bit first. */
export function inLineOrder(code: Code, character: Operand): Term {
  const { program } = code;
  if (!program.protocol.line.isHighBitFirst) return term(character);
  if (typeof character === "number") return term(reflect(character, 8));
  if (program.goal === "speed") {
    return code.table(program.table("reversals", "byte", 256, (byte) => reflect(byte, 8))).at(character);
  }
  const reverse = program.routine("reverse", { parameters: { byte: "word" }, result: "word" }, (code) => {
    const reversed = code.let("reversed", 0);
    code.for("bit", 8, (bit) => reversed.set(reversed.shl(1).or(code.number("byte").shr(bit).and(1))));
    code.return(reversed);
  });
  return code.call(reverse, character);
}
