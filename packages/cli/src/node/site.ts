/** The playground's files: the built page, and the C libraries that it fetches. */
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { fail } from "@passloom/ir";
import { reasonOf } from "./system-errors.ts";
import { writeAtomically } from "./write-atomically.ts";

/** Contents by name. There are no folders. */
export type Site = ReadonlyMap<string, Uint8Array>;

export function readSite(dist: string): Site {
  const [page, libraries] = [join(dist, "playground"), join(dist, "lib")];
  if (!existsSync(join(page, "index.html"))) fail("the playground is not built", null, "run 'npm run build'");
  return new Map([...filesIn(libraries, /^libc-.*\.a$/), ...filesIn(page, /^[^.]/)]);
}

/** Replaces an earlier playground, and nothing else. */
export function writeSite(site: Site, folder: string): void {
  try {
    const clash = [...site.keys()].find((name) => existsSync(join(folder, name)));
    if (clash && !holdsPlayground(folder)) {
      fail(`'${join(folder, clash)}' is in the way, and is not a playground's`, null, "name a new folder");
    }
    mkdirSync(folder, { recursive: true });
    // The page is last, so that a visitor never gets one whose files are missing.
    const names = [...site.keys()].sort((a, b) => Number(a === "index.html") - Number(b === "index.html"));
    for (const name of names) writeAtomically(join(folder, name), site.get(name) as Uint8Array);
  } catch (error) {
    if (!Object(error).syscall) throw error;
    fail(`cannot write to '${folder}': ${reasonOf(error)}`);
  }
}

function holdsPlayground(folder: string): boolean {
  const page = join(folder, "index.html");
  return existsSync(page) && statSync(page).isFile() && readFileSync(page).includes("<title>Passloom playground");
}

function filesIn(folder: string, pattern: RegExp): [string, Uint8Array][] {
  const names = existsSync(folder) ? readdirSync(folder).filter((name) => pattern.test(name)) : [];
  return names.map((name) => [name, readFileSync(join(folder, name))]);
}
