/** How the C library is built. The sources are data: whoever builds them reads the files. */

/** One member of the library's archive. */
export interface LibraryMember {
  readonly name: string;
  readonly path: string;
  /** Where it needs some besides {@link libraryFlags}. */
  readonly flags?: readonly string[];
}

/**
 * The flags for every member. Without built-ins `memcpy` cannot become a call to itself, and
 * with a section for each function a program links only what it uses.
 */
export const libraryFlags: readonly string[] = [
  "-O2",
  "-fno-builtin",
  "-fno-strict-aliasing",
  "-ffunction-sections",
  "-fdata-sections",
];

/** The kernel is made small. Each layer above zones and streams is one section, within which calls are short. */
const folderFlags: Readonly<Record<string, readonly string[]>> = {
  kernel: ["-Os", "-fno-function-sections"],
  threads: ["-Os"],
  zone: ["-Os"],
  stream: ["-Os"],
};

const floatFolders = /(^|[/\\])(float|math)[/\\][^/\\]+$/;

/** The library's members, by name. A machine's own file replaces the portable one of the same name. */
export function libraryMembers(
  portablePaths: readonly string[],
  machinePaths: readonly string[],
  hasFloats = true,
): LibraryMember[] {
  const members = new Map<string, string>();
  for (const path of [...portablePaths.filter((it) => hasFloats || !floatFolders.test(it)), ...machinePaths]) {
    const name = /([^/\\]+)\.(?:[csS]|mc)$/.exec(path)?.[1];
    if (name !== undefined) members.set(name, path);
  }
  return Array.from(members, ([name, path]) => memberOf(name, path)).sort((a, b) => (a.name < b.name ? -1 : 1));
}

function memberOf(name: string, path: string): LibraryMember {
  const flags = folderFlags[path.split(/[/\\]/).at(-2) ?? ""];
  return { name, path, ...(flags && { flags }) };
}

/** A machine may take only some of the portable sources. It lists them, by their paths in `src`, in `portable.txt`. */
export function portableSelection(paths: readonly string[], list: string | undefined): readonly string[] {
  const wanted = list?.replace(/#.*/g, "").split(/\s+/);
  return wanted ? paths.filter((path) => wanted.includes(path.replace(/^src\//, ""))) : paths;
}
