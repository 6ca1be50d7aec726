/** `passloom objcopy`: the part of GNU's that makes a ROM's image of an executable. */
import { type ImageOptions, imageOf } from "@passloom/assembler";
import { parseFlags, UsageError } from "../flags/flag-table.ts";
import { type CopyOptions, objcopyFlags } from "../flags/objcopy-flags.ts";
import type { Output } from "../toolchain/build.ts";
import { narrow } from "../toolchain/encoding.ts";
import { type Host, readInput } from "../toolchain/host.ts";

export function objcopy(args: readonly string[], host: Host): Output[] {
  const options: CopyOptions = { only: [], removed: [] };
  const paths: string[] = [];
  parseFlags(args, objcopyFlags, options, (path) => paths.push(path));
  const { format, gapFill, padTo, only, removed } = options;
  if (paths.length !== 2) throw new UsageError("expected an executable, and the name of its image");
  if (!format) throw new UsageError("no format is given", "add -O binary or -O srec");
  const [input, output] = paths;
  const includes = (name: string): boolean => (only.length === 0 || only.includes(name)) && !removed.includes(name);
  const image: ImageOptions = { format, gapFill, padTo, includes, name: narrow(output) };
  return [{ path: output, bytes: imageOf(readInput(host, input), image) }];
}
