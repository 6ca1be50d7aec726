import { readArchive, updateArchive, writeArchive } from "@passloom/assembler";
import { fail } from "@passloom/ir";
import { UsageError } from "../flags/flag-table.ts";
import type { Output } from "../toolchain/build.ts";
import { type Host, readInput } from "../toolchain/host.ts";

/** The modifiers change nothing: an archive is always created when missing, indexed, and free of dates. */
export function ar([key = "", path, ...files]: readonly string[], host: Host): Output[] {
  const operation = /^-?[csuvDSU]*([rqdtxp]?)[csuvDSU]*$/.exec(key)?.[1] || (/^-?[cD]*s[cD]*$/.test(key) && "s");
  if (!operation)
    throw new UsageError(`'${key}' is not an operation`, "use r, q, d, t, x, p or s, as in 'ar rcs libx.a x.o'");
  if (!path) throw new UsageError("no archive is named");
  const isNew = "rq".includes(operation) && !host.read(path);
  const members = isNew ? [] : readArchive(readInput(host, path).bytes, path);
  const archive = (contents: typeof members): Output[] => [{ path, bytes: writeArchive(contents) }];
  if ("rqs".includes(operation)) {
    const additions = files.map((file) => ({ name: baseName(file), bytes: readInput(host, file).bytes }));
    return archive(operation === "q" ? [...members, ...additions] : updateArchive(members, additions));
  }

  const names = files.map(baseName);
  const missing = names.find((name) => !members.some((member) => member.name === name));
  if (missing !== undefined) fail(`'${path}' has no member '${missing}'`);
  if (operation === "d") return archive(members.filter(({ name }) => !names.includes(name)));
  const chosen = members.filter(({ name }) => names.length === 0 || names.includes(name));
  if (operation === "t") return chosen.map(({ name }) => ({ path: "-", bytes: new TextEncoder().encode(`${name}\n`) }));
  // A member's name must not lead out of the working folder.
  return chosen.map(({ name, bytes }) => ({ path: operation === "p" ? "-" : `./${baseName(name)}`, bytes }));
}

/** Writes each archive's index anew. Its flags concern dates, which no archive has here. */
export function ranlib(args: readonly string[], host: Host): Output[] {
  const paths = args.filter((argument) => !/^-[DUt]$/.test(argument));
  if (paths.length === 0) throw new UsageError("no archive is named");
  return paths.flatMap((path) => ar(["s", path], host));
}

function baseName(path: string): string {
  return path.replace(/^.*[\\/]/s, "");
}
