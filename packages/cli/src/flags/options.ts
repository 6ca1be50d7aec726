import type { DataCache, SourceSettings } from "@passloom/ir";
import type { Plan } from "@passloom/runner";
import type { Schedule } from "@passloom/simulator";
import type { Flag } from "./flag-table.ts";
import type { SerialFiles } from "./serial-flag.ts";

export type Flags = readonly Flag<Options>[];

/** Where the work stops, earliest first. */
const stages = ["preprocess", "syntax", "ir", "assembly", "object", "executable"] as const;
export type Stage = (typeof stages)[number];

export type Language = "c" | "ir" | "assembler" | "assembler-with-cpp" | "linker" | "library";

export interface Input {
  /** For a library, the NAME of `-lNAME`. */
  readonly path: string;
  readonly language: Language;
}

interface LinkSettings {
  entry?: string;
  keepUnused?: boolean;
  strip?: boolean;
  stripDebugging?: boolean;
  readonly undefined: string[];
  readonly sectionStarts: Map<string, number>;
}

/** All that the arguments of one command say. */
export class Options {
  readonly inputs: Input[] = [];
  /** What `-x` last said. */
  language: Language | null = null;
  output: string | null = null;
  stage: Stage = "executable";
  /** About flags that have no effect. */
  readonly warnings: string[] = [];
  /** Flags such as `-dumpmachine`, without their hyphen. The first is answered, and nothing is compiled. */
  readonly questions: string[] = [];
  isVerbose = false;

  target: string | null = null;
  machineFolder: string | null = null;
  /** Each `-m` flag, and `-EL` and `-EB`, as given. */
  readonly machineFlags: string[] = [];
  /** In place of the description's. Null is none at all. */
  dataCache: DataCache | null | undefined;

  readonly quoteFolders: string[] = [];
  readonly includeFolders: string[] = [];
  readonly systemFolders: string[] = [];
  readonly lateFolders: string[] = [];
  standardHeaders = true;
  readonly macros: SourceSettings["macros"][number][] = [];
  readonly forcedIncludes: string[] = [];
  readonly sourceFlags: string[] = [];
  /** The encoding of sources, if the flags declare one. */
  charset: string | undefined;

  /** Whether to write a make rule `instead` of the output or `beside` it. */
  dependencies: "instead" | "beside" | null = null;
  listsSystemHeaders = true;
  dependencyFile: string | null = null;
  readonly dependencyTargets: string[] = [];
  phonyHeaders = false;

  level: string | null = null;
  /** `-flto`, and the files of `-fprofile-generate` and `-fprofile-use`. */
  linkTime = false;
  profileOutput: string | null = null;
  profileInput: string | null = null;
  pipeline: string | null = null;
  passList: string | null = null;
  /** In place of all three, for the commands that make pipelines of their own. */
  plan: Plan | null = null;
  readonly skipped: string[] = [];
  readonly printAfter: string[] = [];
  /** The passes whose remarks are wanted, which may be `all`. */
  readonly remarks: string[] = [];
  /** How many threads compile, or null to let the size of the code decide. */
  threads: number | null = null;
  timePasses = false;
  verifyEach = false;
  checkEach = false;
  /** Whether objects have line tables, and printed IR and machine code their source positions. */
  positions = false;

  readonly libraryFolders: string[] = [];
  standardLibrary = true;
  /** The words of `-Wl,` and `-Xlinker`, before they are read. */
  readonly linkerArguments: string[] = [];
  startFiles = true;
  readonly link: LinkSettings = { undefined: [], sectionStarts: new Map() };
  /** The files of `-T`, and the `NAME=VALUE` of each `--defsym`. */
  readonly linkerScripts: string[] = [];
  readonly definedSymbols: string[] = [];
  /** In place of the script's, or else of ELF. */
  outputFormat: string | null = null;
  mapFile: string | null = null;
  showsMemoryUsage = false;

  stats = false;
  profiles = false;
  maxSteps: number | undefined;
  readonly serialLines: SerialFiles[] = [];
  explore = false;
  maxSchedules: number | undefined;
  schedule: Schedule | undefined;
  readonly folders: string[] = [];
  programArguments: readonly string[] = [];
  readonly debug: { commands: { kind: "file" | "line"; text: string }[]; isBatch: boolean; input: string | null } = {
    commands: [],
    isBatch: false,
    input: null,
  };

  listing: string | null = null;
  /** For microcode. */
  keepCase = false;

  addInput(path: string): void {
    const extension = /\.(\w+)$/.exec(path)?.[1] ?? "";
    this.inputs.push({ path, language: this.language ?? extensions.get(extension) ?? "linker" });
  }

  /** As with gcc, the earliest stage wins. */
  stopAt(stage: Stage): void {
    if (stages.indexOf(stage) < stages.indexOf(this.stage)) this.stage = stage;
  }
}

const extensions = new Map<string, Language>([
  ["c", "c"],
  ["h", "c"],
  ["i", "c"],
  ["ir", "ir"],
  ["s", "assembler"],
  ["mc", "assembler"],
  ["S", "assembler-with-cpp"],
  ["sx", "assembler-with-cpp"],
]);
