/** Flags for the preprocessor and the C language. */

import { compatibleFlags } from "./compatible-flags.ts";
import { addFeature } from "./features.ts";
import { ignore, invalid, parseFlags } from "./flag-table.ts";
import type { Flags, Language, Options } from "./options.ts";
import { stageFlags } from "./stage-flags.ts";
import { addWarning } from "./warning-flags.ts";

export const includeFlags: Flags = [
  ["-I DIR", (o, folder) => o.includeFolders.push(folder), "search DIR for includes"],
];

export const sourceFlags: Flags = [
  ...includeFlags,
  ["-iquote DIR", (o, folder) => o.quoteFolders.push(folder), 'search DIR for "headers" alone'],
  ["-isystem DIR", (o, folder) => o.systemFolders.push(folder), "search DIR after the -I folders"],
  ["-idirafter DIR", (o, folder) => o.lateFolders.push(folder)],
  ["-nostdinc", (o) => (o.standardHeaders = false), "leave out the C library's headers"],
  ["-include FILE", (o, path) => o.forcedIncludes.push(path), "read FILE before each source"],
  ["-D NAME[=VALUE]", define, "define a macro"],
  ["-U NAME", (o, name) => o.macros.push({ name, value: null }), "undefine a macro"],
  ["-x LANGUAGE", chooseLanguage, "read the next files as c, ir, assembler, assembler-with-cpp or none"],
  ["-std=…", chooseStandard, "c89, c99, c11, c17, or the same with gnu for c"],
  ["--std=…", (o, name) => chooseStandard(o, name, `-std=${name}`)],
  ["-W…", addWarning, "gcc's warning flags, such as -Wall and -Werror; -w silences all"],
  ["-w, -ansi, -pedantic, -pedantic-errors, -trigraphs", (o, _, flag) => o.sourceFlags.push(flag)],
  ["-Wp,…", (o, words) => parseFlags(preprocessorWords(words), [...sourceFlags, ...stageFlags], o, ignore)],
  ["-f…", addFeature, "gcc's, such as -ffreestanding, -fwrapv and -fno-strict-aliasing"],
  ["-g…", (o, level) => (o.positions = level !== "0"), "write DWARF line tables, and positions in printed IR"],
  ["-Xpreprocessor WORD", (o, word) => parseFlags([word], sourceFlags, o, ignore)],
  ["-v, --verbose", (o) => (o.isVerbose = true)],
  ...compatibleFlags,
];

const languages = new Map<string, Language | null>([
  ["c", "c"],
  ["c-header", "c"],
  ["cpp-output", "c"],
  ["ir", "ir"],
  ["assembler", "assembler"],
  ["assembler-with-cpp", "assembler-with-cpp"],
  ["none", null],
]);

function chooseLanguage(options: Options, name: string): void {
  if (!languages.has(name)) invalid("language", name, [...languages.keys()].join(", "));
  options.language = languages.get(name) ?? null;
}

function chooseStandard(options: Options, name: string, flag: string): void {
  if (!/^((c|gnu)(89|90|9[9x]|1[1x78]|2[3x])|iso9899:\d+)$/.test(name))
    invalid("standard", name, "c89, c99, c11 or c17");
  options.sourceFlags.push(flag);
}

function define(options: Options, definition: string): void {
  const [name, value = "1"] = definition.split(/=(.*)/s);
  options.macros.push({ name, value });
}

/** Given straight to the preprocessor, `-MD` takes the file's name. */
function preprocessorWords(words: string): string[] {
  return words.replace(/(^|,)(-MM?D),/, "$1$2,-MF,").split(",");
}
