/** The programmer's own macros, and repeated blocks. */
import type { Assembly } from "../assembly.ts";
import { fault, type Statement } from "../statements.ts";
import type { Directive, Directives } from "./operands.ts";

interface MacroParameter {
  readonly name: string;
  readonly kind: string | undefined;
  readonly fallback: string;
}

export interface UserMacro {
  readonly parameters: readonly MacroParameter[];
  readonly body: readonly Statement[];
}

const repeaters = /^\.(rept|irpc?)$/;
const longestStatement = 100_000;

export const macroDirectives: Directives = {
  macro(assembly, operands) {
    const { body } = assembly.input.takeBlock(/^\.macro$/, ".endm");
    const name = operands.word().toLowerCase();
    operands.accept(",");
    if (assembly.macros.has(name)) fault(`the macro '${name}' is defined twice`);
    assembly.macros.set(name, { parameters: splitArguments(operands.rest()).map(parameterOf), body });
  },
  purgem: ({ macros }, operands) => void macros.delete(operands.word().toLowerCase()),
  exitm({ input, conditions, statement }) {
    input.leaveMacro();
    while (conditions.length > 0 && conditions.at(-1)?.caller === statement.caller) conditions.pop();
  },
  rept({ input }, operands) {
    const { body } = input.takeBlock(repeaters, ".endr");
    input.push(body, operands.constant(0));
  },
  irp: forEach(splitArguments),
  irpc: forEach((text) => [...unquoted(text)]),
  endm: () => fault("this has no .macro"),
  endr: () => fault("this has no .rept or .irp"),
};

export function expandMacro(assembly: Assembly, name: string, { parameters, body }: UserMacro, text: string): void {
  const values = new Map<string, string>();
  const written = splitArguments(text);
  let next = 0;
  for (const [index, argument] of written.entries()) {
    const [, keyword, value] = /^(\w+)=(?!=)(.*)$/s.exec(argument) ?? [];
    if (parameters.some((it) => it.name === keyword)) values.set(keyword, unquoted(value));
    else {
      const parameter = parameters[next++] ?? fault(`the macro '${name}' takes ${parameters.length} arguments at most`);
      values.set(parameter.name, parameter.kind === "vararg" ? written.slice(index).join(",") : unquoted(argument));
      if (parameter.kind === "vararg") break;
    }
  }
  for (const { name: parameter, kind, fallback } of parameters) {
    if (values.get(parameter)) continue;
    values.set(parameter, kind === "req" ? fault(`the macro '${name}' needs a value for '${parameter}'`) : fallback);
  }
  values.set("@", String(assembly.expansions++));
  const { statement } = assembly;
  assembly.input.push(substitute(body, values, statement), 1, true);
}

function forEach(itemsOf: (text: string) => string[]): Directive {
  return ({ input, statement }, operands) => {
    const { body } = input.takeBlock(repeaters, ".endr");
    const name = operands.word();
    operands.accept(",");
    const items = itemsOf(operands.rest());
    input.requireRoom(body, items.length);
    const copyFor = (item: string): Statement[] =>
      substitute(body, new Map([[name, unquoted(item)]]), statement.caller);
    input.push((items.length > 0 ? items : [""]).flatMap(copyFor));
  };
}

/** `\()` separates a parameter from what follows, and goes when that parameter does. */
function substitute(
  body: readonly Statement[],
  values: ReadonlyMap<string, string>,
  caller: Statement | null,
): Statement[] {
  return body.flatMap((statement) => {
    const text = statement.text
      .replace(/\\(@|\w+)(?:\\\(\))?/g, (whole, name) => values.get(name) ?? whole)
      .replace(/(?<!\\\w+)\\\(\)/g, "")
      .trim();
    if (text.length > longestStatement) fault("a macro's argument grows without end");
    return text === "" ? [] : [{ ...statement, text, caller }];
  });
}

/** Commas separate arguments, and so do blanks that are not beside an operator. */
function splitArguments(text: string): string[] {
  const parts = [""];
  let depth = 0;
  for (const [piece] of text.matchAll(/"(?:[^"\\]|\\.)*"|\s*[,+*/&|^=<>]\s*|\s+-\s+|\s+|./gs)) {
    depth += Number(piece === "(") - Number(piece === ")");
    if (depth <= 0 && /^\s*,?\s*$/.test(piece)) parts.push("");
    else parts[parts.length - 1] += piece.trim();
  }
  return text === "" ? [] : parts;
}

function parameterOf(written: string): MacroParameter {
  const [, name, kind, fallback] =
    /^(\w+)(?::(req|vararg))?(?:=(.*))?$/s.exec(written) ?? fault(`'${written}' cannot be a macro's parameter`);
  return { name, kind, fallback: unquoted(fallback ?? "") };
}

function unquoted(text: string): string {
  return text.replace(/^"(.*)"$/s, "$1");
}
