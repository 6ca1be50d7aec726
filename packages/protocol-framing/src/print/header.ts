/** The C header. It is the same for every target, and for the portable source. */
import type { ParameterKind, Program, Routine } from "../code/program.ts";
import type { Member, Scalar, Struct } from "../code/records.ts";
import type { ProtocolUnit } from "../compile-protocol.ts";
import { portableProgram } from "./portable.ts";
import { banner, comment, indented } from "./text.ts";

export const typesInC: Readonly<Record<Scalar, string>> = {
  byte: "unsigned char",
  word: "unsigned short",
  size: "unsigned",
  long: "uint32_t",
};

export function printHeader(unit: ProtocolUnit): string {
  return [...banner(unit.protocol), ...declarationsOf(portableProgram(unit, "size")), ""].join("\n");
}

export function declarationsOf(program: Program): string[] {
  const capitals = program.prefix.toUpperCase();
  const exported = [...program.routines.values()].filter(({ note }) => note);
  return [
    `#ifndef ${capitals}_FRAMING_H`,
    `#define ${capitals}_FRAMING_H`,
    "",
    "#include <stdint.h>",
    "",
    ...[...program.constants].map(
      ([name, value]) => `#define ${capitals}_${name} ${value}${value > 0x7fff ? "u" : ""}`,
    ),
    "",
    comment("The room that the encoder needs for a frame, or a piece of one, of n bytes."),
    `#define ${capitals}_ENCODED_SIZE(n) (2 * (n) + ${capitals}_OVERHEAD)`,
    "",
    comment("The members that have no comment are the generated code's own."),
    ...program.structs.flatMap((struct) => structOf(program, struct)),
    ...["#ifdef __cplusplus", 'extern "C" {', "#endif", ""],
    ...exported.flatMap((routine) => [comment(routine.note as string), `${prototypeOf(program, routine)};`, ""]),
    ...["#ifdef __cplusplus", "}", "#endif", "#endif"],
  ];
}

function structOf({ prefix }: Program, { name, members }: Struct): string[] {
  const memberOf = ({ name, type, count, note }: Member): string => {
    const declared = `${typeof type === "string" ? typesInC[type] : `struct ${prefix}_${type.name}`} ${name}`;
    return `${declared}${count ? `[${count}]` : ""};${note ? ` ${comment(note)}` : ""}`;
  };
  return [`struct ${prefix}_${name} {`, ...indented(members.map(memberOf)), "};", ""];
}

export function prototypeOf({ prefix }: Program, { name, parameters, result, note }: Routine): string {
  const numberType = note ? "unsigned " : "uint32_t ";
  const typeOf = (kind: ParameterKind): string => {
    if (typeof kind !== "string") return `struct ${prefix}_${kind.name} *`;
    return kind === "input" ? "const unsigned char *" : kind === "output" ? "unsigned char *" : numberType;
  };
  const list = Object.entries(parameters).map(([each, kind]) => typeOf(kind) + each);
  return `${note ? "" : "static "}${result ? numberType : "void "}${prefix}_${name}(${list.join(", ")})`;
}
