/** The definition file that teaches Micro the D0's language. It is our own: the original is not in the manual. */
import type { SourceFile } from "@passloom/ir";
import { alu } from "./alu.ts";
import { branches } from "./branches.ts";
import { data } from "./data.ts";
import { foundation } from "./foundation.ts";
import { functions } from "./functions.ts";

export const definitionFile: SourceFile = {
  path: "d0lang.mc",
  text: [foundation, data, alu, functions, branches].join(""),
};
