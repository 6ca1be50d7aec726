import type { LexerOptions } from "./lexer.ts";
import { isHash, isPaste } from "./punctuators.ts";
import { spell, type Token } from "./token.ts";

export interface Macro {
  readonly name: string;
  /** Null for a macro that takes no arguments. */
  readonly parameters: readonly string[] | null;
  /** The last parameter takes all the remaining arguments. */
  readonly variadic: boolean;
  readonly body: readonly Token[];
  /** Stands in for the body of `__LINE__` and its kin. */
  readonly compute: ((use: Token, argument: readonly Token[]) => Token[]) | null;
  /** Its expansion is being read, so its name is not replaced. */
  active: boolean;
}

/** Reads what follows `#define NAME`. */
export function parseMacro(name: Token, tokens: readonly Token[], options: LexerOptions): Macro {
  const takesArguments = tokens[0]?.text === "(" && !tokens[0].spaceBefore;
  const close = takesArguments ? tokens.findIndex(({ text }) => text === ")") : -1;
  if (takesArguments && close < 0) options.report.abandon("missing ')' in macro parameter list", tokens[0]);
  const macro: Macro = {
    name: name.text,
    parameters: takesArguments ? parseParameters(tokens.slice(1, close + 1), options) : null,
    variadic: takesArguments && tokens[close - 1].text === "...",
    body: tokens.slice(close + 1),
    compute: null,
    active: false,
  };
  checkOperators(macro, options);
  return macro;
}

/** `tokens` end with the closing parenthesis. */
function parseParameters(tokens: readonly Token[], { report }: LexerOptions): string[] {
  const names: string[] = [];
  for (let index = 0; tokens.length > 1 && index < tokens.length; index++) {
    const token = tokens[index];
    if (token.kind !== "identifier" && token.text !== "...") report.abandon("expected a parameter name", token);
    if (names.includes(token.text)) report.abandon(`duplicate macro parameter '${token.text}'`, token);
    names.push(token.text === "..." ? "__VA_ARGS__" : token.text);
    if (token.text !== "..." && tokens[index + 1].text === "...") index++;
    const closers = tokens[index++].text === "..." ? [")"] : [",", ")"];
    if (!closers.includes(tokens[index].text)) report.abandon(`expected '${closers.join("' or '")}'`, tokens[index]);
  }
  return names;
}

function checkOperators({ body, parameters, variadic }: Macro, { report, assembly }: LexerOptions): void {
  for (const [index, token] of body.entries()) {
    const next = body[index + 1]?.text;
    if (isPaste(token.text) && (index === 0 || next === undefined)) {
      report.abandon("'##' cannot stand at either end of a macro", token);
    }
    const hasOperand = parameters?.includes(next) || (variadic && next === "__VA_OPT__");
    if (isHash(token.text) && parameters && !hasOperand && !assembly) {
      report.abandon("'#' is not followed by a macro parameter", token);
    }
    if (!variadic || token.text !== "__VA_OPT__") continue;
    const close = next === "(" ? closingParenthesis(body, index + 1) : -1;
    if (close < 0) report.abandon("'__VA_OPT__' needs an operand in parentheses", token);
    if (body.slice(index + 1, close).some(({ text }) => text === token.text))
      report.abandon("'__VA_OPT__' cannot contain itself", token);
  }
}

/** The index of the `)` that matches the `(` at `open`, or -1. */
export function closingParenthesis(tokens: readonly Token[], open: number): number {
  let depth = 0;
  for (let index = open; index < tokens.length; index++) {
    if (tokens[index].text === "(") depth++;
    if (tokens[index].text === ")" && --depth === 0) return index;
  }
  return -1;
}

/** The directive that defines the macro. Two definitions agree if this text does. */
export function spellDefinition({ name, parameters, variadic, body }: Macro): string {
  const list = parameters ? `(${parameters.join(",")}${variadic ? "..." : ""})`.replace("__VA_ARGS__", "") : "";
  return `#define ${name}${list} ${spell(body)}`;
}
