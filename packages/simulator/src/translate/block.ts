/** Translates a block. Its registers are variables, loaded at their first use; whoever prints it stores them. */
import type { Block, Context, Site } from "./context.ts";
import { InstructionTranslator, type Tally } from "./instruction.ts";
import { type Bindings, type Line, Script } from "./script.ts";
import { Storage } from "./storage.ts";
import type { Term } from "./terms.ts";

/** What the blocks of one translation share. */
export interface Unit {
  readonly context: Context;
  readonly bindings: Bindings;
  readonly sites: Site[];
  /** It is worth more time in the compiler. */
  readonly isHot: boolean;
}

export interface BlockCode extends Tally {
  readonly block: Block;
  readonly lines: readonly Line[];
  /** The slots of the registers' limbs that it may set, with their final values. */
  readonly written: ReadonlyMap<number, Term>;
  readonly stores: boolean;
  readonly lastSite: number;
}

export function translateBlock({ context, bindings, sites, isHot }: Unit, block: Block): BlockCode {
  const script = new Script(bindings);
  const storage = new Storage(context, script, isHot);
  const tally: Tally = { cycles: 0, targets: new Set([block.end]), systemCall: null };
  script.set(script.newVariable(), block.end);
  for (const [index, located] of block.instructions.entries()) {
    const loaded = storage.used.size;
    storage.site = sites.push({ address: located.address, instructions: index, cycles: tally.cycles }) - 1;
    const lines = script.capture(() => new InstructionTranslator(context, script, storage, tally, located).translate());
    for (const slot of [...storage.used].slice(loaded)) {
      script.lines.push({ kind: "set", variable: `r${slot}`, text: `registers[${slot}]`, mayFault: false });
    }
    script.lines.push(...lines);
  }
  const { stores, site: lastSite } = storage;
  const written = new Map([...storage.written].map((slot) => [slot, script.get(`r${slot}`)]));
  // A system call is counted before it is made, as it may not return.
  if (tally.systemCall !== null) sites[lastSite] = { ...sites[lastSite], instructions: 0, cycles: 0 };
  return { ...tally, block, lines: script.lines, written, stores, lastSite };
}
