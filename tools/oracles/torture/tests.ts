/** The tests of gcc.c-torture/execute that are in scope, and those that are known to fail. */
import { readFileSync } from "node:fs";
import { oraclePath, projectPath } from "../support/places.ts";
import { platformOf } from "../support/platforms.ts";

export interface TortureTest {
  readonly name: string;
  readonly list: string;
  /** The source's path and the flags that it needs. */
  readonly args: readonly string[];
}

export const listNames = ["plain", "rest"];

export function tortureTests(target: string, flags: readonly string[] = []): TortureTest[] {
  const excluded = platformOf(target).hasIeeeFloats ? [] : linesOf("ieee-only.txt").map((line) => line.split(" ")[0]);
  return listNames.flatMap((list) =>
    linesOf(`${list}.txt`)
      .filter((name) => !excluded.includes(name))
      .flatMap((name) => {
        const path = oraclePath("sources/gcc/gcc.c-torture/execute", name);
        const source = readFileSync(path, "latin1");
        if (flags.includes("-mshort") && /dg-require-effective-target (int32|size32)/.test(source)) return [];
        return { name, list, args: ["-w", ...optionsOf(source), path] };
      }),
  );
}

/** The integer tests that hold where `int` and pointers have 16 bits. */
export function narrowTortureTests(): TortureTest[] {
  const excluded = linesOf("not-16-bit.txt").map((line) => line.split(" ")[0]);
  return tortureTests("m68k", ["-mshort"]).filter(({ name, list }) => list === "plain" && !excluded.includes(name));
}

/** Only options that hold for every target: those with no selector. */
function optionsOf(source: string): string[] {
  const directives = source.matchAll(/\{ dg-(?:additional-)?options "([^"]*)" *\}/g);
  return [...directives].flatMap(([, options]) => options.split(" ").filter(Boolean));
}

/** Gives the reason why a test is known to fail on a target at a level, or null. */
export function knownFailures(): (name: string, target: string, level: string) => string | null {
  const entries = linesOf("known-failures").map((line) => {
    const [name, where, ...reason] = line.split(/\s+/);
    return { name, places: where.split(","), reason: reason.join(" ") };
  });
  return (name, target, level) => {
    const matches = ["all", target, level, `${target}/${level}`];
    return entries.find((it) => it.name === name && it.places.some((place) => matches.includes(place)))?.reason ?? null;
  };
}

function linesOf(file: string): string[] {
  const lines = readFileSync(projectPath("test/torture", file), "utf8").split("\n");
  return lines.filter((line) => line !== "" && !line.startsWith("#"));
}
