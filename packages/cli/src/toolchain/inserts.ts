/** Finds the files that microcode names in INSERT: beside the file that names them, here, or in an `-I` folder. */
import type { SourceFile } from "@passloom/ir";
import { decodeText } from "./encoding.ts";
import type { Host } from "./host.ts";

export function findInsert(
  host: Host,
  includeFolders: readonly string[],
  name: string,
  from: SourceFile,
): SourceFile | null {
  const folders = [from.path.replace(/[^\\/]*$/, ""), "", ...includeFolders.map((it) => `${it}/`)];
  const spellings = [name, name.toLowerCase()].flatMap((it) => [`${it}.mc`, it]);
  for (const path of folders.flatMap((folder) => spellings.map((it) => folder + it))) {
    const bytes = path === "-" ? null : host.read(path);
    if (bytes) return decodeText(path, bytes);
  }
  return null;
}
