/** A script is parsed, and then lays out a small program. */
import { readdirSync, readFileSync } from "node:fs";
import { assemble, link, parseLinkerScript } from "@passloom/assembler";
import { builtInTarget } from "@passloom/cli";
import type { SourceFile } from "@passloom/ir";
import { projectPath } from "../support/places.ts";
import type { Parser } from "./sample.ts";

const folder = "tools/oracles/scripts";
const rest = "\n.text; .globl run, table; run: nop; .section .text.more; rts; .data; table: .long run; .bss; .space 4";

export const linkerScript: Parser = {
  name: "script",
  isText: true,
  async samples() {
    const { machine } = await builtInTarget("m68k");
    const object = { path: "first.o", bytes: assemble({ path: "a.s", text: fileOf("first.s").text + rest }, machine) };
    const included = fileOf("discard.ld");
    const read = (text: string): unknown => {
      const script = parseLinkerScript([{ path: "a.ld", text }], (name) => (name === included.path ? included : null));
      return link([object], machine, { script });
    };
    const names = readdirSync(projectPath(folder)).filter((name) => name.endsWith(".ld") && name !== included.path);
    return names.sort().map((origin) => {
      const input = fileOf(origin)
        .text.replace("ARCHITECTURE", "m68k")
        .replace(/^\/\*.*/, "/* a */");
      return { input, origin, read };
    });
  },
};

function fileOf(path: string): SourceFile {
  return { path, text: readFileSync(projectPath(folder, path), "latin1") };
}
