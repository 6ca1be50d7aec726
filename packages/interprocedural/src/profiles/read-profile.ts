/**
 * Writes a profile's counts on the positions of the code that `count-blocks` saw. They steer choices between kinds of
 * right code and nothing else, so wrong counts can cost time but never change what a program does.
 */
import { defineUnitPass, type IrFunction, type Position } from "@passloom/ir";
import { plainCalls } from "../contract.ts";
import { checksumOf, type FunctionCounts, type Profile, parseProfile } from "./profile.ts";

export interface ReadProfileOptions {
  readonly file?: string;
  /** What `prepare` has read from the file. */
  readonly profile?: Profile;
}

export const readProfile = defineUnitPass<ReadProfileOptions>({
  name: "read-profile",
  summary: "Marks the code with the counts of a profile",
  options: { properties: { file: { type: "string", description: "What 'passloom run -fprofile-generate' wrote" } } },
  requires: plainCalls,
  async prepare({ file }, open) {
    return file === undefined ? {} : { file, profile: parseProfile(open(file)) };
  },
  runUnit({ functions }, { options: { file, profile }, diagnostics, remarks }) {
    if (!profile) return false;
    const byName = new Map<string, FunctionCounts[]>();
    for (const entry of profile) if (!byName.get(entry.name)?.push(entry)) byName.set(entry.name, [entry]);
    const known = functions.filter(({ symbol }) => byName.has(symbol.name));
    const hint = "'passloom run -fprofile-generate' makes a new profile";
    if (known.length === 0 && functions.length > 0) {
      diagnostics.warning(`the profile '${file}' has none of this file's functions`, functions[0].position, hint);
    }
    const marked = known.filter((fn) => {
      const [{ name }, checksum] = [fn.symbol, checksumOf(fn)];
      const entry = byName.get(name)?.find((it) => it.checksum === checksum && it.counts.length === fn.blocks.length);
      if (!entry) diagnostics.warning(`'${name}' has changed since the profile '${file}' was made`, fn.position, hint);
      else remarks?.found(fn.position, `'${name}' was entered ${entry.counts[0]} times`);
      return entry !== undefined && mark(fn, entry.counts);
    });
    return marked.length > 0;
  },
});

function mark(fn: IrFunction, counts: readonly number[]): boolean {
  let last = fn.position;
  for (const [index, { instructions }] of fn.blocks.entries()) {
    for (const instruction of instructions) {
      last = instruction.position ?? last;
      if (last) instruction.position = counted(last, counts[index]);
    }
  }
  fn.position &&= counted(fn.position, counts[0]);
  return last !== null;
}

/** A position may be a whole token, most of which is no longer wanted. */
function counted({ file, line, column }: Position, runs: number): Position {
  return { file, line, column, runs };
}
