/** A JavaScript module. Structs are objects that a function makes, and a pointer to bytes is an array and an index. */
import type { ParameterKind, Program, Routine } from "../code/program.ts";
import type { Member, Scalar, Struct } from "../code/records.ts";
import type { ProtocolUnit } from "../compile-protocol.ts";
import { type Goal, portableProgram } from "./portable.ts";
import { type Dialect, Statements, symbols } from "./statements.ts";
import { structure } from "./structure.ts";
import { banner, comment, indented, numeral, rowsOf } from "./text.ts";

const arrays: Readonly<Record<Scalar, string>> = {
  byte: "Uint8Array",
  word: "Uint16Array",
  size: "Uint32Array",
  long: "Uint32Array",
};

export function printJavaScript(unit: ProtocolUnit, goal: Goal = "speed"): string {
  const { body, exports } = scriptOf(unit, goal);
  return [body, "export {", ...indented(exports.map((name) => `${name},`)), "};", ""].join("\n");
}

/** The module's declarations, and the names that it exports. */
export function scriptOf(unit: ProtocolUnit, goal: Goal): { body: string; exports: string[] } {
  const program = portableProgram(unit, goal);
  const dialect = dialectOf(program);
  const routines = [...program.routines.values()];
  const tables = [...program.tables.values()].flatMap(({ symbol, element, values }) => [
    `const ${dialect.nameOf(symbol.name)} = new ${arrays[element]}([`,
    ...indented(rowsOf(values)),
    "]);\n",
  ]);
  const lines = [
    ...banner(unit.protocol),
    ...[...program.constants].map(([name, value]) => `const ${name} = ${value};`),
    "",
    ...program.structs.flatMap(makerOf),
    ...tables,
    ...routines.flatMap((routine) => functionOf(program, routine, dialect)),
  ];
  const makers = program.structs.map(({ name }) => `new_${name}`);
  const functions = routines.flatMap(({ name, note }) => (note ? name : []));
  return { body: lines.join("\n"), exports: [...program.constants.keys(), ...makers, ...functions] };
}

function makerOf({ name, members }: Struct): string[] {
  const memberOf = ({ name, type, count, note }: Member): string => {
    const value = typeof type !== "string" ? `new_${type.name}()` : count ? `new ${arrays[type]}(${count})` : "0";
    return `${name}: ${value},${note ? ` ${comment(note)}` : ""}`;
  };
  return [`function new_${name}() {`, ...indented(["return {", ...indented(members.map(memberOf)), "};"]), "}\n"];
}

function isBytes(kind: ParameterKind): boolean {
  return kind === "input" || kind === "output";
}

function functionOf(program: Program, routine: Routine, dialect: Dialect): string[] {
  const statements = new Statements(program, routine, dialect);
  const body = structure(routine.fn, statements, dialect);
  if (body.at(-1) === "return;") body.pop();
  const list = Object.entries(routine.parameters).map(([name, kind]) => (isBytes(kind) ? `${name}, ${name}_at` : name));
  const locals =
    statements.locals.length > 0 ? [`let ${statements.locals.map((name) => `${name} = 0`).join(", ")};`] : [];
  const heading = `function ${dialect.nameOf(routine.fn.symbol.name)}(${list.join(", ")}) {`;
  return [...(routine.note ? [comment(routine.note)] : []), heading, ...indented([...locals, ...body]), "}\n"];
}

/** Numbers are held as signed integers of 32 bits, which engines are quickest with. */
function dialectOf({ prefix, routines }: Program): Dialect {
  const unsigned = (text: string): string => (/^\d/.test(text) ? text : `(${text} >>> 0)`);
  return {
    forward: "break",
    backward: "continue",
    labelEnd: (label, lines) => [`${label}: {`, ...indented(lines), "}"],
    nameOf(symbol) {
      const name = symbol.slice(prefix.length + 1);
      return routines.get(name)?.note ? name : `_${name}`;
    },
    numeral: (value) => (value < 2 ** 31 ? numeral(value) : `(${numeral(value)} | 0)`),
    operation(op, left, right) {
      const symbol = symbols[op];
      if (op === "mul") return `Math.imul(${left}, ${right})`;
      if (op === "add" || op === "sub") return `(${left} ${symbol} ${right} | 0)`;
      if (op === "shru") return /^[1-9]/.test(right) ? `(${left} >>> ${right})` : `(${left} >>> ${right} | 0)`;
      if (op === "divu" || op === "remu") return `(${unsigned(left)} ${symbol} ${unsigned(right)} | 0)`;
      if (op === "eq" || op === "ne") return `(${left} ${symbol}= ${right})`;
      return op.endsWith("u") ? `(${unsigned(left)} ${symbol} ${unsigned(right)})` : `(${left} ${symbol} ${right})`;
    },
    truth: (comparison) => `(+${comparison})`,
    parameter(name, kind) {
      if (isBytes(kind)) return { text: `${name}_at`, path: { text: name, type: "byte", isArray: true } };
      return typeof kind === "string"
        ? { text: name }
        : { text: "0", path: { text: name, type: kind, isArray: false } };
    },
    member: ({ text }, name) => `${text}.${name}`,
    pointer: ({ text, isArray }, index) => (isArray ? `${text}, ${index}` : text),
    long: (value, isStore) => (isStore ? unsigned(value) : `(${value} | 0)`),
  };
}
