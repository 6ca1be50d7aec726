/** Flags that builds give to gcc's driver, assembler and linker, and that have no counterpart here. */
import { type Flag, ignore, parseFlags, refuse } from "./flag-table.ts";
import type { Flags, Options } from "./options.ts";

const warn: Flag<Options>[1] = (options, _, flag) => options.warnings.push(`'${flag}' has no effect`);

function refusing(reason: string): Flag<Options>[1] {
  return (_, __, flag) => refuse(flag, reason);
}

export const compatibleFlags: Flags = [
  ["-pipe, -no-canonical-prefixes, -pass-exit-codes, -Qunused-arguments", ignore],
  ["--param NAME=VALUE", ignore],
  ["-save-temps…, -time, -H, -Q, -C, -CC, -pthread", warn],
  ["-dumpbase, -dumpdir, -aux-info NAME", warn],
  [
    "-Wa,…",
    (o, words) => parseFlags(words.split(","), assemblerFlags, o, (word) => refuse(`-Wa,${word}`, "it is no flag")),
  ],
  ["-Xassembler WORD", (o, word) => parseFlags([word], assemblerFlags, o, ignore)],
  [
    "--sysroot…, -isysroot…, -specs=…, --specs=…, -B…",
    refusing("the tools and the C library are built in; use -I and -L"),
  ],
  ["-p, -pg, --coverage", refusing("'passloom run --profile' measures a program as it is")],
  ["-imacros…, -undef, -traditional, -traditional-cpp, -MG", refusing("the preprocessor lacks it")],
];

const assemblerFlags: Flags = [
  ["-I DIR", (o, folder) => o.includeFolders.push(folder)],
  ["-m…, -EL, -EB", (o, _, flag) => o.machineFlags.push(flag)],
  ["--noexecstack, --warn, --no-warn, -W, --gdwarf…", ignore],
  ["-a…, -g, --fatal-warnings, --statistics", warn],
];

/** These ask for what is so already, or concern only dynamic linking or messages. */
export const compatibleLinkerFlags: Flags = [
  ["--no-warn-…, --warn-…, --sort-common, --relax, --no-relax, --hash-style=…, --build-id=none", ignore],
  ["-E, --export-dynamic, --enable-new-dtags, --disable-new-dtags, --no-eh-frame-hdr", ignore],
  ["-rpath, -rpath-link DIR", ignore],
  ["--build-id, --build-id=…, --eh-frame-hdr, --fatal-warnings, --cref, --print-gc-sections, -v, --verbose", warn],
];
