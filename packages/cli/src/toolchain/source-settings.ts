import type { SourceSettings } from "@passloom/ir";
import type { Options } from "../flags/options.ts";
import { narrow } from "./encoding.ts";
import { builtInFolder } from "./session.ts";

/** What the flags say to the C front end, in narrow strings as its sources are. */
export function sourceSettings(options: Options, now: Date): Omit<SourceSettings, "read"> {
  const { includeFolders, systemFolders, lateFolders, standardHeaders } = options;
  const standard = standardHeaders ? [`${builtInFolder}include`] : [];
  const macros = options.macros.map(({ name, value }) => ({ name: narrow(name), value: value && narrow(value) }));
  return {
    quoteFolders: options.quoteFolders.map(narrow),
    includeFolders: [...includeFolders, ...systemFolders, ...standard, ...lateFolders].map(narrow),
    macros: [...driverMacros(options.level ?? "O0", now), ...macros],
    forcedIncludes: options.forcedIncludes.map(narrow),
    flags: [...options.sourceFlags, ...[...systemFolders, ...lateFolders].map((folder) => `-isystem${narrow(folder)}`)],
  };
}

function driverMacros(level: string, now: Date): SourceSettings["macros"] {
  const [, day, month, year, time] = now.toUTCString().split(" ");
  return [
    { name: "__DATE__", value: `"${month} ${day.replace(/^0/, " ")} ${year}"` },
    { name: "__TIME__", value: `"${time}"` },
    ...(level === "O0" ? [] : [{ name: "__OPTIMIZE__", value: "1" }]),
    ...(level === "Os" ? [{ name: "__OPTIMIZE_SIZE__", value: "1" }] : []),
  ];
}
