/** Portable C, in one file that needs only stdint.h. */
import type { Program, Routine } from "../code/program.ts";
import type { ProtocolUnit } from "../compile-protocol.ts";
import { declarationsOf, prototypeOf, typesInC } from "./header.ts";
import { type Goal, portableProgram } from "./portable.ts";
import { type Dialect, Statements, symbols } from "./statements.ts";
import { structure } from "./structure.ts";
import { banner, indented, numeral, rowsOf } from "./text.ts";

export function printC(unit: ProtocolUnit, goal: Goal = "speed"): string {
  const program = portableProgram(unit, goal);
  const tables = [...program.tables.values()].flatMap(({ symbol, element, values }) => [
    `static const ${typesInC[element]} ${symbol.name}[${values.length}] = {`,
    ...indented(rowsOf(values)),
    "};\n",
  ]);
  const functions = [...program.routines.values()].flatMap((routine) => functionOf(program, routine));
  return [...banner(unit.protocol), ...declarationsOf(program), "", ...tables, ...functions].join("\n");
}

function functionOf(program: Program, routine: Routine): string[] {
  const statements = new Statements(program, routine, c);
  const body = structure(routine.fn, statements, c);
  if (body.at(-1) === "return;") body.pop();
  const reads = new Set(body.flatMap((line) => line.replace(/^\s*\w+ = |(\.|->)\w+/g, "").match(/\w+/g) ?? []));
  const unused = [...Object.keys(routine.parameters), ...statements.locals].filter((name) => !reads.has(name));
  const locals = statements.locals.length > 0 ? [`uint32_t ${statements.locals.join(", ")};`] : [];
  return [
    `${prototypeOf(program, routine)} {`,
    ...indented([...locals, ...unused.map((it) => `(void)${it};`), ...body]),
    "}\n",
  ];
}

const c: Dialect = {
  forward: "goto",
  backward: "goto",
  labelEnd: (label, lines) => [...lines, `${label}:;`],
  nameOf: (symbol) => symbol,
  numeral: (value) => (value === 0 ? "0" : `${numeral(value)}u`),
  operation(op, left, right) {
    // A narrow member would be promoted only to int, which is signed, and may have 16 bits.
    const grows = op === "add" || op === "sub" || op === "mul" || op === "shl";
    const isLocal = /^[a-z]\w*$/.test(left);
    return `(${(grows || op === "shru") && !isLocal ? "(uint32_t)" : ""}${left} ${symbols[op]} ${right})`;
  },
  truth: (comparison) => `((uint32_t)${comparison})`,
  parameter(name, kind) {
    if (typeof kind !== "string")
      return { text: "0", path: { text: name, type: kind, isArray: false, isParameter: true } };
    return kind === "input" || kind === "output"
      ? { text: "0", path: { text: name, type: "byte", isArray: true } }
      : { text: name };
  },
  member: ({ text, isParameter }, name) => `${text}${isParameter ? "->" : "."}${name}`,
  pointer({ text, isArray, isParameter }, index) {
    if (isArray) return index === "0" ? text : `&${text}[${index}]`;
    return isParameter ? text : `&${text}`;
  },
  long: (value) => value,
};
