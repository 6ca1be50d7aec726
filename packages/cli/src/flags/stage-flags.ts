/** Flags that say where the work stops, and what is written. */
import { quoteForMake } from "../toolchain/make-rule.ts";
import type { Flags, Options } from "./options.ts";

export const outputFlags: Flags = [["-o FILE", (o, path) => (o.output = path), "the output; - is standard output"]];

export const stageFlags: Flags = [
  ["-c", (o) => o.stopAt("object"), "stop at object files"],
  ["-S", (o) => o.stopAt("assembly"), "stop at assembly"],
  ["--emit-ir", (o) => o.stopAt("ir"), "stop at optimised IR, which cc takes back as a .ir file"],
  ["-E", (o) => o.stopAt("preprocess"), "only preprocess; -P drops line markers, -dM lists macros"],
  ["-fsyntax-only", (o) => o.stopAt("syntax"), "only check the source"],
  ["--listing", (o) => (o.listing = "-"), "also show source, assembly, bytes and cycles; --listing=FILE writes them"],
  ["--listing=…", (o, path) => (o.listing = path || "-")],
  ["-P, -dM", (o, _, flag) => o.sourceFlags.push(flag)],
  ["-M, -MM", (o, _, flag) => listDependencies(o, flag, "instead"), "only write a make rule for the headers"],
  ["-MD, -MMD", (o, _, flag) => listDependencies(o, flag, "beside"), "also write one; with -MF, -MT, -MQ and -MP"],
  ["-MF FILE", (o, path) => (o.dependencyFile = path)],
  ["-MT TARGET", (o, name) => o.dependencyTargets.push(name)],
  ["-MQ TARGET", (o, name) => o.dependencyTargets.push(quoteForMake(name))],
  ["-MP", (o) => (o.phonyHeaders = true)],
];

function listDependencies(options: Options, flag: string, where: Options["dependencies"]): void {
  options.dependencies = where;
  options.listsSystemHeaders = !flag.startsWith("-MM");
  if (where === "instead") options.stopAt("preprocess");
}
