import type { Options } from "../flags/options.ts";

/** The rule that `-M` and its kin write. The C library's headers are part of Passloom, and so are never in it. */
export function makeRule(options: Options, object: string, source: string, included: Iterable<string>): string {
  const isSystem = (path: string): boolean =>
    [...options.systemFolders, ...options.lateFolders].some((folder) => path.startsWith(folder.replace(/\/?$/, "/")));
  const headers = [...included].filter((path) => options.listsSystemHeaders || !isSystem(path)).map(quoteForMake);
  const targets = options.dependencyTargets.join(" ") || quoteForMake(object);
  const prerequisites = [...(source === "-" ? [] : [quoteForMake(source)]), ...headers];
  const phonies = options.phonyHeaders ? headers.map((header) => `${header}:\n`) : [];
  return `${targets}: ${prerequisites.join(" \\\n ")}\n${phonies.join("")}`;
}

export function quoteForMake(path: string): string {
  return path.replace(/[ \t#]/g, "\\$&").replaceAll("$", "$$$$");
}
