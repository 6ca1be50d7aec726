import type { Expression, Mode, Parameter, Statement } from "../../model/index.ts";
import { expressionOf } from "../notation/expressions.ts";
import { formatOf } from "../notation/operators.ts";
import { parseBlock, parseTerm } from "../notation/parse.ts";
import { Scope } from "../notation/scope.ts";
import { statementsOf } from "../notation/statements.ts";
import { apply, literal } from "../notation/value.ts";
import type { Entry } from "../source/entry.ts";
import { type Context, readNeeds } from "./context.ts";
import { checkedWord, modePieces, unitsIn, wholeParameter } from "./encoding.ts";
import { parameterBits, readParameter } from "./parameters.ts";
import { templateOf } from "./syntax.ts";

export type ModeDraft = Omit<Mode, "id">;

/** In a mode that goes `over` others, the name of the other's syntax, address and extension words. */
const baseName = "base";

/** Reads one mode at one width. With a `base`, it extends that mode, whose parameters come first. */
export function readMode(context: Context, name: string, entry: Entry, bits: number, base: Mode | null): ModeDraft {
  const inherited = base?.parameters ?? [];
  const own = entry.fields("parameters").map(({ key, value }) => readParameter(context, key.text, value, bits));
  const shorthand = entry.get("register");
  if (shorthand) own.unshift(readParameter(context, "r", shorthand, bits));
  const parameters = [...inherited, ...own];

  const scope = new Scope(context);
  scope.bind("size", literal(BigInt(Math.ceil(bits / context.settings.layout.unitBits)), entry.phrase));
  for (const [index, parameter] of parameters.entries()) {
    const value: Expression = { kind: "parameter", bits: parameterBits(parameter), index };
    scope.bind(parameter.name, value, parameter.kind === "register");
  }
  if (base) scope.bind(baseName, base.expression);
  const sideEffect = (key: "before" | "after"): Statement[] => [
    ...(base?.[key] ?? []),
    ...entry.list(key).flatMap(({ phrase }) => statementsOf(parseBlock(phrase), scope)),
  ];

  const number = entry.get("number")?.phrase;
  const extension = (entry.get("extension")?.phrase.split(/,/g) ?? []).flatMap((word) =>
    base && word.text === baseName
      ? base.extension
      : [checkedWord(context, modePieces(context, word, parameters), word)],
  );
  return {
    ...{ name: base ? `${base.name} ${name}` : name, bits, parameters, syntax: readSyntax(entry, own, base) },
    ...readMeaning(entry, bits, parameters, scope),
    ...(number && { number: number.text === "float" ? formatOf(scope, bits, number) : "integer" }),
    ...{ before: sideEffect("before"), after: sideEffect("after"), fields: readFields(context, entry, parameters) },
    ...{ extension, units: unitsIn(context, extension), needs: [...(base?.needs ?? []), ...readNeeds(context, entry)] },
  };
}

function readSyntax(entry: Entry, own: readonly Parameter[], base: Mode | null): string[] {
  const names = own.map(({ name }) => name);
  const spellings = entry.list("syntax").map(({ phrase }) => phrase);
  if (spellings.length === 0) return names.length === 1 && !base ? ["{0}"] : entry.phrase.fail("'syntax' is missing");
  if (entry.get("number")) return spellings.map((spelling) => templateOf(spelling, names.slice(0, 1)));
  // A spelling that is never printed may leave out a constant, which is then 0.
  const registers = own.filter(({ kind }) => kind !== "constant").map(({ name }) => name);
  if (!base) return spellings.map((spelling, index) => templateOf(spelling, names, index === 0 ? names : registers));
  const templates = spellings.map((spelling) => templateOf(spelling, [baseName, ...names]));
  const over = (inner: string, index: number): string =>
    index === 0 ? inner : `{${base.parameters.length + index - 1}}`;
  return base.syntax.flatMap((inner) =>
    templates.map((it) => it.replace(/\{(\d+)\}/g, (_, n) => over(inner, Number(n)))),
  );
}

function readMeaning(
  entry: Entry,
  bits: number,
  parameters: readonly Parameter[],
  scope: Scope,
): Pick<Mode, "kind" | "expression"> {
  const [register, value, address] = ["register", "value", "address"].map((key) => entry.get(key)?.phrase);
  if ([register, value, address].filter(Boolean).length !== 1) {
    entry.phrase.fail("a mode has exactly one of 'register', 'value' and 'address'");
  }
  if (address) return { kind: "memory", expression: expressionOf(parseTerm(address), scope.addressBits, scope) };
  if (value) return { kind: "immediate", expression: expressionOf(parseTerm(value), bits, scope) };
  const [first] = parameters;
  if (first.kind !== "register" || first.class.bits < bits) register?.fail(`expected a class of at least ${bits} bits`);
  return {
    kind: "register",
    expression: apply("trunc", bits, [{ kind: "parameter", bits: parameterBits(first), index: 0 }]),
  };
}

/** Where a mode says nothing of its encoding, each parameter is a field. */
function readFields(context: Context, entry: Entry, parameters: readonly Parameter[]): Mode["fields"] {
  if (!entry.get("fields") && !entry.get("extension")) {
    return Object.fromEntries(
      parameters.map(({ name }, index) => [name, [wholeParameter(context, parameters, index)]]),
    );
  }
  const fields = entry.fields("fields");
  return Object.fromEntries(fields.map(({ key, value }) => [key.text, modePieces(context, value.phrase, parameters)]));
}

/** The mode of an operand that is declared in place as a range or a constant's name. */
export function constantMode(context: Context, entry: Entry, bits: number): ModeDraft {
  const parameter = readParameter(context, "n", entry, bits);
  const value: Expression = { kind: "parameter", bits: parameterBits(parameter), index: 0 };
  const extend = parameter.kind === "constant" && parameter.min < 0 ? "sext" : "zext";
  const expression = apply(bits < value.bits ? "trunc" : extend, bits, [value]);
  const parameters = [parameter];
  return {
    ...{ name: entry.text, bits, parameters, syntax: ["{0}"], kind: "immediate", expression, before: [], after: [] },
    ...{ fields: readFields(context, entry, parameters), extension: [], units: 0, needs: [] },
  };
}
