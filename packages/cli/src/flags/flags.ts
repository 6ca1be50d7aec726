/** Every flag, a line each, in the groups that the commands share. */
import { parseCache } from "./cache-flag.ts";
import { type Flag, ignore, parseFlags, UsageError } from "./flag-table.ts";
import type { Language, Options } from "./options.ts";

export type Flags = readonly Flag<Options>[];

export const targetFlags: Flags = [
  ["-t, --target TARGET", (o, name) => (o.target = name), "the machine to build for; see 'passloom targets'"],
  ["--machine DIR", (o, folder) => (o.machineFolder = folder), "a folder with your own machine description"],
  ["-m…", (o, _, flag) => o.machineFlags.push(flag), "a variant, such as -m68020, -mshort or -msoft-float"],
  ["-mabi=…", (o, _, flag) => o.machineFlags.push(flag), "the calling convention; 'passloom abi --check' lists them"],
  ["-EL, -EB", (o, _, flag) => o.machineFlags.push(flag)],
  ["-G SIZE", ignore],
];

export const outputFlags: Flags = [["-o FILE", (o, path) => (o.output = path), "the output; - is standard output"]];

export const stageFlags: Flags = [
  ["-c", (o) => o.stopAt("object"), "stop at object files"],
  ["-S", (o) => o.stopAt("assembly"), "stop at assembly"],
  ["--emit-ir", (o) => o.stopAt("ir"), "stop at optimised IR, which cc takes back as a .ir file"],
  ["-E", (o) => o.stopAt("preprocess"), "only preprocess; -P drops line markers, -dM lists macros"],
  ["-fsyntax-only", (o) => o.stopAt("syntax"), "only check the source"],
  ["-P, -dM", (o, _, flag) => o.sourceFlags.push(flag)],
  ["-M, -MM", (o, _, flag) => listDependencies(o, flag, "instead"), "only write a make rule for the headers"],
  ["-MD, -MMD", (o, _, flag) => listDependencies(o, flag, "beside"), "also write one; with -MF, -MT, -MQ and -MP"],
  ["-MF FILE", (o, path) => (o.dependencyFile = path)],
  ["-MT TARGET", (o, name) => o.dependencyTargets.push(name)],
  ["-MQ TARGET", (o, name) => o.dependencyTargets.push(quoteForMake(name))],
  ["-MP", (o) => (o.phonyHeaders = true)],
];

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
  ["-W…, -w", (o, _, flag) => o.sourceFlags.push(flag), "gcc's warning flags, such as -Wall and -Werror"],
  ["-ansi, -pedantic, -pedantic-errors, -trigraphs", (o, _, flag) => o.sourceFlags.push(flag)],
  ["-Wp,…", (o, words) => parseFlags(preprocessorWords(words), [...sourceFlags, ...stageFlags], o, ignore)],
  ["-f…", addFeature, "gcc's, such as -ffreestanding, -fwrapv and -fno-strict-aliasing"],
  ["-g…", (o, level) => (o.positions = level !== "0"), "keep source positions in printed IR"],
  ["-v, -pipe, -Wa,…, --param=…", ignore],
];

export const pipelineFlags: Flags = [
  ["-O…", chooseLevel, "the built-in pipeline: -O0 (the default), -O1, -O2 or -Os"],
  ["--pipeline FILE", (o, path) => (o.pipeline = path), "your own pipeline"],
  ["--cache SHAPE", (o, shape) => (o.dataCache = parseCache(shape)), "a data cache, as size=8k,line=16,ways=1,miss=20"],
  ["--skip PASS", (o, names) => o.skipped.push(...names.split(",")), "leave a pass out"],
  ["--print-after PASS", (o, names) => o.printAfter.push(...names.split(",")), "print the code after a pass, or 'all'"],
  ["--remarks", (o) => o.remarks.push("all"), "say, by source line, what each pass did or why it declined"],
  ["--remarks=…", (o, names) => o.remarks.push(...names.split(",")), "the same for the passes named"],
  ["--time-passes", (o) => (o.timePasses = true), "print the time that each pass takes"],
  ["--verify-each", (o) => (o.verifyEach = true), "check the code against the contracts after each pass"],
  ["--check-each", (o) => (o.checkEach = true), "run the program after each pass; name the first that changes it"],
  ["--max-steps N", (o, count) => (o.maxSteps = parseCount(count)), "stop a program that runs after N instructions"],
];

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

const folderFlag: Flag<Options> = [
  "--dir DIR",
  (o, folder) => o.folders.push(folder),
  "let the program open files below DIR",
];

export const runFlags: Flags = [
  [
    "--stats",
    (o) => (o.stats = true),
    "print the instructions run, their cycles, cache misses and the program's bytes",
  ],
  folderFlag,
];

export const debugFlags: Flags = [
  ["--commands FILE", (o, text) => o.debug.commands.push({ kind: "file", text }), "first obey the commands in FILE"],
  ["-ex, --eval COMMAND", (o, text) => o.debug.commands.push({ kind: "line", text }), "first obey COMMAND"],
  ["--batch", (o) => (o.debug.isBatch = true), "stop after those, and read no commands from standard input"],
  ["--input FILE", (o, path) => (o.debug.input = path), "the program's standard input"],
  folderFlag,
];

const listingFlag: Flag<Options> = ["--listing FILE", (o, path) => (o.listing = path), "write a listing of microcode"];

export const microcodeFlags: Flags = [
  listingFlag,
  ["-e, --entry LABEL", (o, name) => (o.link.entry = name), "start microcode at LABEL, not at its first instruction"],
];

export const microFlags: Flags = [
  listingFlag,
  ["--keep-case", (o) => (o.keepCase = true), "do not read lower case as upper"],
];

export const passListFlags: Flags = [
  ["-p, --passes PASS,PASS", addPasses, "the passes to run; give options as PASS:name=value"],
];

const levels = new Map(
  Object.entries({ "": "O1", 0: "O0", 1: "O1", 2: "O2", 3: "O2", fast: "O2", g: "O1", s: "Os", z: "Os" }),
);

function chooseLevel(options: Options, level: string): void {
  options.level =
    levels.get(/^[1-9]\d*$/.test(level) && level !== "1" ? "2" : level) ??
    unknown("level", `-O${level}`, "-O0, -O1, -O2 or -Os");
}

const languages = new Map<string, Language | null>([
  ["c", "c"],
  ["cpp-output", "c"],
  ["ir", "ir"],
  ["assembler", "assembler"],
  ["assembler-with-cpp", "assembler-with-cpp"],
  ["none", null],
]);

function chooseLanguage(options: Options, name: string): void {
  if (!languages.has(name)) unknown("language", name, [...languages.keys()].join(", "));
  options.language = languages.get(name) ?? null;
}

function chooseStandard(options: Options, name: string, flag: string): void {
  if (!/^((c|gnu)(89|90|9[9x]|1[1x78]|2[3x])|iso9899:\d+)$/.test(name))
    unknown("standard", name, "c89, c99, c11 or c17");
  options.sourceFlags.push(flag);
}

/** Those that take effect, and those that ask for what is always so. */
const knownFeatures = new RegExp(
  `^((no-)?(${[
    "builtin(-.*)?|freestanding|hosted|wrapv|strict-(aliasing|overflow)|gnu89-inline|short-enums|(un)?signed-char",
    "(function|data)-sections|omit-frame-pointer|inline(-functions)?|ident|diagnostics-.*|message-length=.*",
    "visibility=.*",
  ].join("|")})|no-(pic|PIC|pie|PIE|common|lto|stack-protector|exceptions|(asynchronous-)?unwind-tables))$`,
);
/** Ignoring one of these would change the layout of data. */
const refusedFeatures = /^(pack-struct|short-wchar|short-double|leading-underscore|unsigned-bitfields)/;

function addFeature(options: Options, name: string, flag: string): void {
  if (refusedFeatures.test(name)) refuse(flag, "it changes the ABI");
  if (!knownFeatures.test(name)) options.warnings.push(`'${flag}' has no effect`);
  options.sourceFlags.push(flag);
}

function define(options: Options, definition: string): void {
  const [name, value = "1"] = definition.split(/=(.*)/s);
  options.macros.push({ name, value });
}

function listDependencies(options: Options, flag: string, where: Options["dependencies"]): void {
  options.dependencies = where;
  options.listsSystemHeaders = !flag.startsWith("-MM");
  if (where === "instead") options.stopAt("preprocess");
}

/** Given straight to the preprocessor, `-MD` takes the file's name. */
function preprocessorWords(words: string): string[] {
  return words.replace(/(^|,)(-MM?D),/, "$1$2,-MF,").split(",");
}

function addPasses(options: Options, list: string): void {
  options.passList = options.passList ? `${options.passList},${list}` : list;
}

function parseCount(text: string): number {
  const count = Number(text);
  return Number.isSafeInteger(count) && count > 0 ? count : unknown("number of steps", text, "a positive whole number");
}

function parseAddress(text: string): number {
  return /^(0x)?[\da-f]{1,8}$/i.test(text) ? Number.parseInt(text, 16) : unknown("address", text, "hexadecimal");
}

export function quoteForMake(path: string): string {
  return path.replace(/[ \t#]/g, "\\$&").replaceAll("$", "$$$$");
}

function unknown(kind: string, given: string, choices: string): never {
  throw new UsageError(`'${given}' is not a valid ${kind}`, `use ${choices}`);
}

function refuse(flag: string, reason: string): never {
  throw new UsageError(`'${flag}' is not supported: ${reason}`);
}
