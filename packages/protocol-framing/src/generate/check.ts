/** Code for a CRC: a byte at a time from a table, or a bit at a time where space matters more. */
import type { Code } from "../code/code.ts";
import type { Cell, Pointer } from "../code/places.ts";
import { scalarFor } from "../code/records.ts";
import { type Operand, Term, type Width } from "../code/term.ts";
import { bytesOf, inRegister, ones, step } from "../crc.ts";
import type { Check } from "../protocol.ts";

export function registerWidth(check: Check): Width {
  return check.width > 16 ? "long" : "word";
}

/** The register after `count` more bytes. */
export function updated(code: Code, check: Check, register: Operand, bytes: Pointer, count: Operand): Term {
  const width = registerWidth(check);
  const heading = { parameters: { start: width, data: "input", count: "size" }, result: width } as const;
  const update = code.program.routine("update_check", heading, (code) => {
    const crc = code.let("crc", code.number("start"));
    code.forBytes(code.bytes("data"), code.number("count"), (byte) => addByte(code, check, crc, byte));
    code.return(crc);
  });
  return code.call(update, register, bytes, count);
}

export function addByte(code: Code, check: Check, crc: Cell, byte: Operand): void {
  if (code.program.goal === "size") addBits(code, check, crc, byte);
  else lookUp(code, check, crc, byte);
}

function lookUp(code: Code, check: Check, crc: Cell, byte: Operand): void {
  const bits = 8 * bytesOf(check);
  const table = code.table(code.program.table("check_table", scalarFor(bits), 256, (index) => step(check, 0, index)));
  if (bits === 8) crc.set(table.at(crc.xor(byte)));
  else if (check.reflectsBytes) crc.set(crc.shr(8).xor(table.at(crc.xor(byte).and(0xff))));
  else {
    const [high, rest] = [crc.shr(bits - 8), crc.and(ones(bits - 8))];
    crc.set(rest.shl(8).xor(table.at(high.xor(byte))));
  }
}

function addBits(code: Code, check: Check, crc: Cell, byte: Operand): void {
  const top = 8 * bytesOf(check) - 1;
  const [outgoing, shifted] = check.reflectsBytes ? [1, crc.shr(1)] : [2 ** top, crc.and(ones(top)).shl(1)];
  const incoming = new Term(crc.width, () => code.value(byte, crc.width));
  crc.set(crc.xor(check.reflectsBytes ? incoming : incoming.shl(top - 7)));
  code.for("bit", 8, () =>
    code.if(
      crc.and(outgoing),
      () => crc.set(shifted.xor(inRegister(check, check.polynomial))),
      () => crc.set(shifted),
    ),
  );
}

/** The check's bytes, in the order in which they are sent. */
export function checkBytes(code: Code, check: Check, register: Term): Term[] {
  const count = bytesOf(check);
  const result = code.let("check", check.reflectsBytes ? register : register.shr(8 * count - check.width));
  if (check.reflectsBytes !== check.reflectsResult) {
    const rest = code.let("rest", result);
    result.set(0);
    code.for("bit", check.width, () => {
      result.set(result.shl(1).or(rest.and(1)));
      rest.set(rest.shr(1));
    });
  }
  if (check.xor !== 0) result.set(result.xor(check.xor));
  const bytes = Array.from({ length: count }, (_, index) => result.shr(8 * index).and(0xff));
  return check.isLowByteFirst ? bytes : bytes.reverse();
}
