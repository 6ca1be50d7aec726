/** Inserts the zeros, from a table or bit by bit. The bits that do not yet fill a byte wait in the encoder. */
import type { Cell, Cursor, Pointer } from "../../code/places.ts";
import { words } from "../../code/records.ts";
import { not, type Operand, type Term, term } from "../../code/term.ts";
import { ones as allOnes } from "../../crc.ts";
import type { BitStuffedLine } from "../../protocol.ts";
import { inLineOrder } from "../bit-order.ts";
import type { Sender, Sending } from "../discipline.ts";
import { addToCheck, callSender, callStuffer, sendCheck } from "../encoder.ts";

export function sendingBits({ run, idle }: BitStuffedLine): Sending {
  const putFlag = (sender: Sender): void => putBits(sender, allOnes(run + 1) << 1, run + 3);

  /** Sends idle bits until one more byte has gone. */
  const fill = (outer: Sender): void =>
    callSender(outer, "fill", {}, (sender) => {
      const { code, encoder } = sender;
      const before = code.let("before", encoder.cell("written"));
      code.while(encoder.cell("written").eq(before), () =>
        idle === "flags" ? putFlag(sender) : putBits(sender, 1, 1),
      );
    });

  const flush = (sender: Sender): void => sender.code.if(sender.encoder.cell("bit_count"), () => fill(sender));
  return {
    members: words("ones", "bits", "bit_count"),
    open(sender) {
      putFlag(sender);
      sender.encoder.cell("ones").set(0);
    },
    data(sender, data, count) {
      addToCheck(sender, data, count);
      stuff(sender, run, data, count);
    },
    close(sender) {
      sendCheck(sender, (bytes, count) => stuff(sender, run, bytes, count));
      putFlag(sender);
      flush(sender);
    },
    abort(sender) {
      putBits(sender, 0xff, 8);
      flush(sender);
    },
    idle: fill,
  };
}

/** Sends up to 8 bits as they are. */
function putBits(outer: Sender, value: number, length: number): void {
  callSender(outer, "put_bits", { value, length }, ({ code, encoder, output }, value, length) => {
    const [bits, count, written] = ["bits", "bit_count", "written"].map((name) => encoder.cell(name));
    bits.set(bits.or(value.shl(count)));
    count.add(length);
    code.if(count.ge(8), () => {
      output.at(written).set(bits);
      written.add(1);
      bits.set(bits.shr(8));
      count.subtract(8);
    });
  });
}

/** An entry has 8 to 11 bits for the line, in bits 11 and 12 how many are over 8, and from 13 up the run of ones. */
function entryOf(run: number, index: number): number {
  let [ones, bits, length] = [index >> 8, 0, 0];
  for (let position = 0; position < 8; position++) {
    const bit = (index >> position) & 1;
    bits |= bit << length++;
    ones = bit ? ones + 1 : 0;
    if (ones === run) [ones, length] = [0, length + 1];
  }
  return bits | ((length - 8) << 11) | (ones << 13);
}

function stuff(outer: Sender, run: number, data: Pointer, count: Operand): void {
  callStuffer(outer, data, count, ({ code, encoder }, data, count, out) => {
    const names = ["ones", "bits", "bit_count"];
    const held = names.map((name) => code.let(name, encoder.cell(name)));
    const step = code.program.goal === "speed" ? stuffByTable : stuffBitwise;
    code.forBytes(data, count, (byte) => step(out, run, inLineOrder(code, byte), held));
    for (const [index, name] of names.entries()) encoder.cell(name).set(held[index]);
  });
}

function stuffByTable(out: Cursor, run: number, byte: Term, [ones, bits, count]: readonly Cell[]): void {
  const { code } = out;
  const table = code.table(code.program.table("stuffing", "word", run * 256, (index) => entryOf(run, index)));
  const entry = code.let("entry", table.at(ones.shl(8).or(byte)));
  ones.set(entry.shr(13));
  bits.set(bits.or(entry.and(0xff).shl(count)));
  out.put(bits);
  bits.set(bits.shr(8));
  code.if(entry.and(0x1800), () => {
    bits.set(bits.or(entry.shr(8).and(7).shl(count)));
    count.add(entry.shr(11).and(3));
    drain(out, bits, count);
  });
}

function stuffBitwise(out: Cursor, run: number, byte: Term, [ones, bits, count]: readonly Cell[]): void {
  const { code } = out;
  const rest = code.let("rest", byte.or(0x100));
  code.while(rest.ne(1), () => {
    code.if(not(rest.and(1)), () => ones.set(0));
    code.if(rest.and(1), () => {
      bits.set(bits.or(term(1).shl(count)));
      ones.add(1);
    });
    count.add(1);
    code.if(ones.eq(run), () => {
      ones.set(0);
      count.add(1);
    });
    drain(out, bits, count);
    rest.set(rest.shr(1));
  });
}

function drain(out: Cursor, bits: Cell, count: Cell): void {
  out.code.if(count.ge(8), () => {
    out.put(bits);
    bits.set(bits.shr(8));
    count.subtract(8);
  });
}
