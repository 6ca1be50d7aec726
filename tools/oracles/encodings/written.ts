/** Assembly as people write it, with directives, macros and other spellings. A blank line separates the cases. */
import { readFileSync } from "node:fs";
import { assemble } from "@passloom/assembler";
import { readElf } from "@passloom/machine";
import type { Case } from "../suite.ts";
import { projectPath } from "../support/places.ts";
import { platformOf } from "../support/platforms.ts";
import { firstDifference } from "./compare.ts";
import { machineOf, objectOf, runGnuAs, type Variant } from "./gnu.ts";

export function writtenCases(variant: Variant, scratch: string): Case[] {
  const machine = machineOf(variant);
  return ["common", platformOf(variant.target).machine]
    .flatMap((name) =>
      readFileSync(projectPath("tools/oracles/encodings/written", `${name}.s`), "latin1").split("\n\n"),
    )
    .map((part) => ({
      name: `${variant.name} written: ${part.trim().split("\n")[0].slice(0, 60)}`,
      async check() {
        const file = { path: "written.s", text: `${part}\n` };
        const theirs = objectOf(await runGnuAs(variant, file.text, scratch));
        return firstDifference(machine, readElf(assemble(file, machine), file.path), theirs);
      },
    }));
}
