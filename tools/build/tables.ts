/** Generates a `targets-*` package's tables from its folder of machines/, for every choice of variants. */
import { join } from "node:path";
import { unpackDescription } from "@passloom/machine";
import { variantsOf } from "@passloom/machine/describe";
import { machineFiles, packedMachine } from "../machines.ts";
import { loaderOf, moduleOf, readFolder, root, writeGenerated } from "./files.ts";

export function generateTables(machine: string): void {
  const write = (file: string, text: string): void =>
    writeGenerated(join(root, `packages/targets-${machine}/generated`, file), text);
  let title = "";
  const choices = subsetsOf(variantsOf(machineFiles(machine))).map((variants) => {
    const packed = packedMachine(machine, variants);
    const { name, features, layout, object, ...rest } = unpackDescription(packed);
    const file = `${[machine, ...variants].join("-")}.js`;
    write(file, moduleOf(packed));
    title ||= rest.title;
    const summary = {
      name,
      variants,
      features,
      byteOrder: layout.byteOrder,
      elfMachine: object.machine,
      elfFlags: object.flags,
    };
    return `    { ...${JSON.stringify(summary)}, load: ${loaderOf(file)} },\n`;
  });
  write("runtime.js", moduleOf(readFolder(`machines/${machine}/runtime`, /./, "latin1")));
  const fields = [
    `title: ${JSON.stringify(title)}`,
    `choices: [\n${choices.join("")}  ]`,
    `runtime: ${loaderOf("runtime.js")}`,
  ];
  write("tables.js", `export const tables = {\n  ${fields.join(",\n  ")},\n};\n`);
}

/** The smaller come first. */
function subsetsOf(items: readonly string[]): string[][] {
  const subsets: string[][] = [[]];
  for (const item of items) subsets.push(...subsets.map((subset) => [...subset, item]));
  return subsets.sort((a, b) => a.length - b.length);
}
