/** Answers what build systems ask of a compiler, in the forms that they expect of gcc. */
import { buildId, version } from "#built-in";
import type { Options } from "../flags/options.ts";
import { chooseTarget } from "./choose-target.ts";
import type { Host } from "./host.ts";
import { builtInFolder } from "./session.ts";

/** The same as `__GNUC__` and its kin say. */
const gccVersion = "4.2.1";

const fixedAnswers: Readonly<Record<string, string>> = {
  dumpversion: gccVersion,
  dumpfullversion: gccVersion,
  // The helpers are in no file of their own, and this works wherever that file's name would.
  "print-libgcc-file-name": "-lgcc",
  "print-multi-lib": ".;",
  "print-multi-directory": ".",
  "print-multi-os-directory": ".",
  "print-multiarch": "",
  "print-sysroot": "",
};

export async function answer(question: string, options: Options, host: Host): Promise<string> {
  const [kind, name] = question.split(/=(.*)/s);
  const { libraryFolders } = options;
  const home = host.installFolder ?? builtInFolder;
  switch (kind) {
    case "dumpmachine":
      return tripleOf((await chooseTarget(options, host)).label);
    case "print-cmake-toolchain":
      return `${home}cmake/passloom.cmake`;
    case "print-search-dirs":
      return `install: ${home}\nprograms: =${home}bin/\nlibraries: =${libraryFolders.join(":")}`;
    case "print-file-name":
      return libraryFolders.map((folder) => `${folder}/${name}`).find((path) => host.read(path)) ?? name;
    case "print-prog-name":
      return name === "ar" || name === "ranlib" ? `passloom-${name}` : name;
    default:
      return fixedAnswers[kind];
  }
}

/** What `-v` prints. ccache can hash it, so it has all that the output depends on besides flags and files. */
export async function describeCompiler(options: Options, host: Host): Promise<string> {
  const isChosen = options.target ?? options.machineFolder ?? host.defaultTarget;
  const label = isChosen ? (await chooseTarget(options, host)).label : null;
  const lines = [
    `passloom version ${version} (build ${buildId.slice(0, 12)}), compatible with gcc ${gccVersion}`,
    ...(label ? [`Target: ${tripleOf(label)}`, `Configured with: --target=${label}`] : []),
    ...(options.inputs.length > 0 ? searchList(options) : []),
  ];
  return `${lines.join("\n")}\n`;
}

function tripleOf(label: string): string {
  return `${label.split("+")[0]}-passloom-elf`;
}

function searchList({ quoteFolders, includeFolders, systemFolders, lateFolders, standardHeaders }: Options): string[] {
  const standard = standardHeaders ? [`${builtInFolder}include`] : [];
  return [
    '#include "..." search starts here:',
    ...quoteFolders.map((folder) => ` ${folder}`),
    "#include <...> search starts here:",
    ...[...includeFolders, ...systemFolders, ...standard, ...lateFolders].map((folder) => ` ${folder}`),
    "End of search list.",
  ];
}
