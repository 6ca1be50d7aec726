/**
 * Removes the inserted zeros. A table takes a byte at a time, and leaves to the bit-by-bit code only the bytes in
 * which a flag or an abort is found. Under `-Os` that code takes them all.
 */
import { Cursor, type Pointer } from "../../code/places.ts";
import { words } from "../../code/records.ts";
import { all, any, not, type Term } from "../../code/term.ts";
import type { BitStuffedLine } from "../../protocol.ts";
import { inLineOrder } from "../bit-order.ts";
import type { Receiving } from "../discipline.ts";
import { modes, type Receiver } from "../receiver.ts";

export function receivingBits({ run }: BitStuffedLine): Receiving {
  return {
    members: words("mode", "ones", "bits", "bit_count"),
    decode(receiver, input, count) {
      const { code, ready } = receiver;
      if (code.program.goal === "speed") return decodeByTable(receiver, run, input, count);
      return code.forBytes(input, count, (byte) => {
        takeBits(receiver, run, byte);
        code.if(ready, () => code.break());
      });
    },
    abandon: (receiver) => receiver.code.if(hasBegun(receiver, run), () => receiver.discard("unbounded")),
  };
}

/** A flag's first `run + 1` bits are taken for data before it shows itself. Less than a byte besides is no frame. */
function hasBegun({ decoder, filled }: Receiver, run: number): Term {
  return any(filled.gt(1), all(filled.eq(1), decoder.cell("bit_count").gt(run)));
}

function takeBits(outer: Receiver, run: number, byte: Term): void {
  outer.call("take_bits", { byte }, (receiver, byte) => {
    const { code, decoder } = receiver;
    const [rest, ones] = [code.let("rest", byte.or(0x100)), code.let("ones", decoder.cell("ones"))];
    const one = (): void =>
      code.if(ones.le(run + 1), () => {
        ones.add(1);
        code.cases([
          [ones.le(run), () => keepBit(receiver, 1)],
          [ones.eq(run + 2), () => abort(receiver, run)],
        ]);
      });
    const zero = (): void => {
      code.cases([
        [ones.eq(run + 1), () => flag(receiver, run)],
        [ones.ne(run), () => keepBit(receiver, 0)],
      ]);
      ones.set(0);
    };
    code.while(rest.ne(1), () => {
      code.if(rest.and(1), one, zero);
      rest.set(rest.shr(1));
    });
    decoder.cell("ones").set(ones);
  });
}

function keepBit(outer: Receiver, bit: number): void {
  outer.call("keep_bit", { bit }, (receiver, bit) => {
    const { code, decoder, frame, filled, capacity } = receiver;
    const [bits, count] = [decoder.cell("bits"), decoder.cell("bit_count")];
    code.if(bit, () => bits.set(bits.or(bit.shl(count))));
    count.add(1);
    code.if(count.eq(8), () => {
      code.if(filled.eq(capacity), () => receiver.discard("too_long"));
      frame.at(filled).set(inLineOrder(code, bits));
      filled.add(1);
      bits.set(0);
      count.set(0);
    });
  });
}

function flag(receiver: Receiver, run: number): void {
  const { code, decoder } = receiver;
  const isWhole = all(decoder.cell("mode").eq(modes.frame), decoder.cell("bit_count").eq(run + 1));
  code.if(hasBegun(receiver, run), () =>
    code.if(
      isWhole,
      () => receiver.conclude(),
      () => receiver.discard("not_octets"),
    ),
  );
  decoder.cell("mode").set(modes.frame);
  startAfresh(receiver);
}

/** Ones that follow a flag are an idle line, and no fault. */
function abort(receiver: Receiver, run: number): void {
  const mode = receiver.decoder.cell("mode");
  receiver.code.cases([
    [hasBegun(receiver, run), () => receiver.discard("aborted")],
    [mode.eq(modes.frame), () => mode.set(modes.stray)],
  ]);
  startAfresh(receiver);
}

function startAfresh({ decoder }: Receiver): void {
  for (const name of ["filled", "bits", "bit_count"]) decoder.cell(name).set(0);
}

/** An entry has the data in bits 0 to 7, the run of ones in 8 to 10, and the data's length from 12 up; or it is 0. */
function entryOf(run: number, index: number): number {
  let [ones, data, length] = [index >> 8, 0, 0];
  for (let position = 0; position < 8; position++) {
    const bit = (index >> position) & 1;
    if (ones + bit > run) return 0;
    if (ones < run) data |= bit << length++;
    ones = bit ? ones + 1 : 0;
  }
  return data | (ones << 8) | (length << 12);
}

function decodeByTable(receiver: Receiver, run: number, input: Pointer, count: Term): Pointer {
  const { code, decoder, frame, filled, ready, capacity } = receiver;
  const table = code.table(code.program.table("unstuffing", "word", (run + 3) * 256, (index) => entryOf(run, index)));
  const [next, end] = [new Cursor("next", input), new Cursor("end", input.plus(count))];
  const full = new Cursor("full", frame.plus(capacity));
  code.while(all(next.differsFrom(end), not(ready)), () => {
    const out = new Cursor("out", frame.plus(filled));
    const row = code.let("row", decoder.cell("ones").shl(8));
    const [bits, length] = [code.let("bits", decoder.cell("bits")), code.let("length", decoder.cell("bit_count"))];
    code.while(all(next.differsFrom(end), out.differsFrom(full)), () => {
      const entry = code.let("entry", table.at(row.or(next.at(0))));
      code.if(not(entry), () => code.break());
      next.advance(1);
      row.set(entry.and(0x700));
      bits.set(bits.or(entry.and(0xff).shl(length)));
      length.add(entry.shr(12));
      code.if(length.ge(8), () => {
        out.put(inLineOrder(code, bits.and(0xff)));
        bits.set(bits.shr(8));
        length.subtract(8);
      });
    });
    filled.set(out.distanceFrom(frame));
    decoder.cell("ones").set(row.shr(8));
    decoder.cell("bits").set(bits);
    decoder.cell("bit_count").set(length);
    code.if(not(next.differsFrom(end)), () => code.break());

    const [byte, wasEmpty] = [next.take("byte"), code.let("was_empty", filled.eq(0))];
    takeBits(receiver, run, byte);
    // An idle line repeats a byte that leaves the decoder as it was.
    const isSame = all(decoder.cell("ones").eq(row.shr(8)), decoder.cell("bit_count").eq(length));
    code.if(all(wasEmpty, filled.eq(0), isSame), () =>
      code.while(all(next.differsFrom(end), next.at(0).eq(byte)), () => next.advance(1)),
    );
  });
  return next;
}
