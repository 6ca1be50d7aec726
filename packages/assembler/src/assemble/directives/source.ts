/** Directives about the source itself: included files, messages, and what only debuggers read. */
import { textOfBytes } from "@passloom/machine";
import type { BinaryFile } from "../../object/file.ts";
import type { Assembly } from "../assembly.ts";
import { fault, positionOf, splitStatements } from "../statements.ts";
import type { Directives } from "./operands.ts";

const forDebuggers = "ident stabs stabn stabd func endfunc ent aent frame mask fmask swbeg insn";
const forListings = "list nolist title sbttl psize eject";
const forOtherTools = "module nan option gnu_attribute arch cpu chip extern hidden protected internal";

export const sourceDirectives: Directives = {
  include(assembly, operands) {
    const file = readFile(assembly, operands.string());
    const source = assembly.options.decode?.(file) ?? { path: file.path, text: textOfBytes(file.bytes) };
    assembly.input.push(splitStatements(source, assembly.machine.dialect));
  },
  /** With a name, it only closes a function. */
  end(assembly, operands) {
    if (operands.rest() === "") assembly.input.stop();
  },
  "error err abort": (_, operands) => fault(operands.isAtEnd ? "the source asks for an error here" : operands.string()),
  warning: ({ diagnostics, statement }, operands) => diagnostics.warning(operands.string(), positionOf(statement)),
  [`${forDebuggers} ${forListings} ${forOtherTools} cfi`]: (_, operands) => void operands.rest(),
};

export function readFile({ options, statement }: Assembly, name: string): BinaryFile {
  return options.include?.(name, statement.file) ?? fault(`cannot find '${name}'`);
}
