/** The packages that are published. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../build/files.ts";

export interface Manifest {
  readonly name: string;
  readonly version: string;
  readonly private?: boolean;
  readonly exports: Readonly<Record<string, string | Readonly<Record<string, string>>>>;
  readonly dependencies?: Readonly<Record<string, string>>;
}

export interface Package {
  readonly folder: string;
  readonly manifest: Manifest;
}

/** Each comes after those that it depends on. */
export function publishedPackages(): Package[] {
  const folders = readdirSync(join(root, "packages")).map((name) => join(root, "packages", name));
  const all = folders.map((folder) => ({
    folder,
    manifest: JSON.parse(readFileSync(join(folder, "package.json"), "utf8")),
  }));
  const ordered = new Set<Package>();
  const visit = (each: Package): void => {
    if (ordered.has(each)) return;
    all.filter(({ manifest }) => each.manifest.dependencies?.[manifest.name]).forEach(visit);
    ordered.add(each);
  };
  all.filter(({ manifest }) => !manifest.private).forEach(visit);
  return [...ordered];
}

/** What a package lets users import as code, with the source of each. */
export function entriesOf({ folder, manifest }: Package): { specifier: string; source: string }[] {
  return Object.entries(manifest.exports).flatMap(([path, files]) =>
    typeof files === "string"
      ? []
      : { specifier: manifest.name + path.slice(1), source: join(folder, files["passloom-source"]) },
  );
}

/** As `npm pack` names it. */
export function tarballName({ manifest }: Package): string {
  return `${manifest.name.slice(1).replace("/", "-")}-${manifest.version}.tgz`;
}
