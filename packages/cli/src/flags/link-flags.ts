/** Flags for linking: `linkFlags` are those of `cc`, and `linkerFlags` those of `ld` and `-Wl,`. */
import { ignore, invalid, refuse } from "./flag-table.ts";
import type { Flags, Options } from "./options.ts";

const sharedLinkFlags: Flags = [
  ["-L DIR", (o, folder) => o.libraryFolders.push(folder), "search DIR for libraries"],
  ["-l NAME", (o, path) => o.inputs.push({ path, language: "library" }), "link libNAME.a; c, m and gcc are built in"],
  ["-e, --entry SYMBOL", (o, name) => (o.link.entry = name), "start at SYMBOL"],
  ["-u, --undefined SYMBOL", (o, name) => o.link.undefined.push(name), "link and keep SYMBOL"],
  ["-s, --strip-all", (o) => (o.link.strip = true), "leave out the symbols"],
  ["-T, --script FILE", (o, path) => o.linkerScripts.push(path), "lay the program out by this linker script"],
  ["-Ttext=…, -Tdata=…, -Tbss=…", startSection, "where that section begins, in hexadecimal"],
  ["-Ttext-segment=…", (o, address) => startSection(o, address, "-Ttext")],
  ["-Ttext, -Tdata, -Tbss ADDRESS", startSection],
  ["--oformat FORMAT", (o, format) => (o.outputFormat = format), "write binary or srec in place of ELF"],
  ["-static, -no-pie", ignore],
  ["-shared, -pie", (_, __, flag) => refuse(flag, "programs are static executables")],
];

export const linkFlags: Flags = [
  ...sharedLinkFlags,
  ["-nostdlib, -nodefaultlibs", (o) => (o.standardLibrary = false), "leave out the C library and start-up code"],
  ["-Wl,…", (o, words) => o.linkerArguments.push(...words.split(",")), "give flags to 'passloom ld'"],
  ["-Xlinker WORD", (o, word) => o.linkerArguments.push(word)],
  ["-nostartfiles", (o) => (o.startFiles = false)],
  ["-static-libgcc, -rdynamic", ignore],
];

export const linkerFlags: Flags = [
  ...sharedLinkFlags,
  ["--section-start NAME=ADDRESS", startNamedSection, "where an output section begins"],
  ["--defsym NAME=VALUE", (o, text) => o.definedSymbols.push(text), "define a symbol, as a script would"],
  ["-Map=…", (o, path) => (o.mapFile = path), "write a map of the sections and symbols to this file"],
  ["-Map, --Map FILE", (o, path) => (o.mapFile = path)],
  ["-M, --print-map", (o) => (o.mapFile = "-")],
  ["--print-memory-usage", (o) => (o.showsMemoryUsage = true), "show how full each region of the script is"],
  ["-S, --strip-debug", (o) => (o.link.stripDebugging = true), "leave out the line tables"],
  ["--no-gc-sections", (o) => (o.link.keepUnused = true), "keep what nothing refers to"],
  ["--gc-sections", (o) => (o.link.keepUnused = false), "drop it even under a script"],
  ["--start-group, --end-group, -(, -), --as-needed, --no-as-needed, --no-undefined, -Bstatic, -nostdlib, -O…", ignore],
  ["-z KEYWORD", ignore],
];

function startSection({ link }: Options, address: string, flag: string): void {
  link.sectionStarts.set(`.${/text|data|bss/.exec(flag)}`, parseAddress(address));
}

function startNamedSection({ link }: Options, text: string): void {
  const [, name, address] = /^(.+)=(.*)$/.exec(text) ?? invalid("start of a section", text, "NAME=ADDRESS");
  link.sectionStarts.set(name, parseAddress(address));
}

function parseAddress(text: string): number {
  return /^(0x)?[\da-f]{1,8}$/i.test(text) ? Number.parseInt(text, 16) : invalid("address", text, "hexadecimal");
}
