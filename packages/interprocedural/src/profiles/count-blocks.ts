/** Makes each block count its runs. The counters' symbols say whose they are, so an executable needs no other table. */
import { Block, Builder, type DataLayout, defineUnitPass, intType, plainAccess } from "@passloom/ir";
import { plainCalls } from "../contract.ts";
import { addProfiles, checksumOf, type Profile } from "./profile.ts";

const counter = intType(32);

export const countBlocks = defineUnitPass({
  name: "count-blocks",
  summary: "Adds a counter to each block, for a profile",
  requires: plainCalls,
  runUnit({ functions, globals }, { target: { layout }, remarks }) {
    const size = counter.bits / layout.unitBits;
    const align = Math.min(size, layout.stackAlign);
    for (const fn of functions) {
      let name = `profile.${checksumOf(fn)}.${fn.symbol.name}`;
      while (globals.symbols.has(name)) name += ".0";
      const symbol = Object.assign(globals.symbol(name), { linkage: "internal", used: true, align });
      const contents = layout.unitBits > 8 ? new Uint16Array() : new Uint8Array();
      globals.data.push({ symbol, size: size * fn.blocks.length, readOnly: false, contents, references: [] });
      for (const [index, block] of fn.blocks.entries()) {
        const builder = new Builder(fn, new Block(block.id));
        const address = fn.globalAddress(symbol, index * size);
        const runs = builder.load(counter, address, plainAccess(align));
        builder.store(address, builder.binary("add", runs, 1), plainAccess(align));
        const start = block.instructions.findIndex(({ op }) => op !== "param" && op !== "phi");
        for (const [place, instruction] of builder.block.instructions.entries())
          block.insert(start + place, instruction);
      }
      remarks?.did(fn.position, `counts the ${fn.blocks.length} blocks of '${fn.symbol.name}'`);
    }
    return functions.length > 0;
  },
});

/** Collects the counts from a program that has run. `read` gives the 32-bit number at an address. */
export function collectProfile(
  symbols: readonly { readonly name: string; readonly value: number; readonly size: number }[],
  { unitBits }: DataLayout,
  read: (address: number) => number,
): Profile {
  const size = counter.bits / unitBits;
  const profile = symbols.flatMap((symbol) => {
    // A number at the end is what made the name unique.
    const [, checksum, name] = /^profile\.([\da-f]{8})\.(.+?)(\.\d+)*$/.exec(symbol.name) ?? [];
    if (!name) return [];
    const counts = Array.from({ length: symbol.size / size }, (_, index) => read(symbol.value + index * size) >>> 0);
    return { name, checksum, counts };
  });
  return addProfiles([], profile);
}
