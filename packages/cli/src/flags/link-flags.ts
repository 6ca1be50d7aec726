/** Flags for linking: `linkFlags` are those of `cc`, and `linkerFlags` those of `ld` and `-Wl,`. */
import { ignore, invalid, refuse } from "./flag-table.ts";
import type { Flags } from "./options.ts";

const sharedLinkFlags: Flags = [
  ["-L DIR", (o, folder) => o.libraryFolders.push(folder), "search DIR for libraries"],
  ["-l NAME", (o, path) => o.inputs.push({ path, language: "library" }), "link libNAME.a; c, m and gcc are built in"],
  ["-e, --entry SYMBOL", (o, name) => (o.link.entry = name), "start at SYMBOL"],
  ["-u, --undefined SYMBOL", (o, name) => o.link.undefined.push(name), "link and keep SYMBOL"],
  ["-s, --strip-all", (o) => (o.link.strip = true), "leave out the symbols"],
  ["-static, -no-pie", ignore],
  ["-shared, -pie", (_, __, flag) => refuse(flag, "programs are static executables")],
];

export const linkFlags: Flags = [
  ...sharedLinkFlags,
  ["-nostdlib, -nodefaultlibs", (o) => (o.standardLibrary = false), "leave out the C library and start-up code"],
  ["-Wl,…", (o, words) => o.linkerArguments.push(...words.split(",")), "give flags to 'passloom ld'"],
  ["-Xlinker WORD", (o, word) => o.linkerArguments.push(word)],
  ["-nostartfiles, -static-libgcc, -rdynamic", ignore],
];

export const linkerFlags: Flags = [
  ...sharedLinkFlags,
  ["-Ttext=…, -Ttext-segment=…", (o, address) => (o.link.baseAddress = parseAddress(address)), "the load address"],
  ["-Ttext ADDRESS", (o, address) => (o.link.baseAddress = parseAddress(address))],
  ["--no-gc-sections", (o) => (o.link.keepUnused = true), "keep what nothing refers to"],
  ["--gc-sections", (o) => (o.link.keepUnused = false)],
  ["--start-group, --end-group, -(, -), --as-needed, --no-as-needed, --no-undefined, -Bstatic, -nostdlib, -O…", ignore],
  ["-z KEYWORD", ignore],
];

function parseAddress(text: string): number {
  return /^(0x)?[\da-f]{1,8}$/i.test(text) ? Number.parseInt(text, 16) : invalid("address", text, "hexadecimal");
}
