/** Memory as a chain of stores. Two addresses may be the same unless they lie a constant distance apart. */
import type { DataLayout } from "@passloom/ir";
import { distance, plus } from "./sums.ts";
import { make, type Term, widest } from "./term.ts";

/** How many stores a load looks past. */
const longestSearch = 12;

export function initialMemory(): Term {
  return make("memory", 0, []);
}

export function load(layout: DataLayout, memory: Term, address: Term, bits: number): Term {
  let seen = memory;
  for (let depth = 0; seen.op === "store" && depth < longestSearch; depth++) {
    const [earlier, place, value] = seen.args;
    if (place === address && value.bits === bits) return value;
    const above = distance(address, place);
    const isApart =
      above !== null && above >= value.bits / layout.unitBits && 2 ** address.bits - above >= bits / layout.unitBits;
    if (!isApart) break;
    seen = earlier;
  }
  return make("load", bits, [address, seen], 0, [layout.unitBits, Number(layout.byteOrder === "big")]);
}

export function store(layout: DataLayout, memory: Term, address: Term, value: Term): Term {
  const overwrites = memory.op === "store" && memory.args[1] === address && memory.args[2].bits === value.bits;
  const earlier = overwrites ? memory.args[0] : memory;
  return load(layout, earlier, address, value.bits) === value ? earlier : make("store", 0, [earlier, address, value]);
}

/** An aligned part of what was loaded is a narrower load. */
export function partOfLoad(whole: Term, low: number, bits: number): Term {
  const [unitBits, isBigEndian] = whole.numbers;
  const [address, memory] = whole.args;
  const loaded = Math.max(bits, unitBits);
  const start = low - (low % loaded);
  const isAligned = loaded % unitBits === 0 && whole.bits % loaded === 0 && low + bits <= start + loaded;
  if (!isAligned || loaded === whole.bits || address.bits > widest) return make("extract", bits, [whole], low);
  const offset = (isBigEndian ? whole.bits - loaded - start : start) / unitBits;
  const part = make("load", loaded, [plus(address, offset), memory], 0, whole.numbers);
  return loaded === bits ? part : make("extract", bits, [part], low - start);
}
