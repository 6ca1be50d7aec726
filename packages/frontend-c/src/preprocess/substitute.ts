import { limits } from "../settings/limits.ts";
import { fuse, type LexerOptions } from "./lexer.ts";
import { closingParenthesis, type Macro } from "./macro.ts";
import { isHash, isPaste } from "./punctuators.ts";
import { quote, type Token, tokenAt } from "./token.ts";

/** One use of a macro. */
export interface Invocation {
  readonly macro: Macro;
  readonly use: Token;
  /** As written. Variable arguments that are left out have no entry. */
  readonly arguments: readonly (readonly Token[])[];
  expandedArgument(index: number): readonly Token[];
}

/** The macro's body with its parameters replaced and `#` and `##` applied, ready to be scanned again. */
export function substitute(call: Invocation, options: LexerOptions, body = call.macro.body): Token[] {
  const { macro, use } = call;
  const parameters = macro.parameters ?? [];
  const rest = macro.variadic ? parameters.length - 1 : -1;
  const result: Token[] = [];
  let index = 0;
  let isPasting = false;
  let leftIsEmpty = false;

  const isOperand = (token: Token | undefined): boolean =>
    token?.kind === "identifier" && (parameters.includes(token.text) || (rest >= 0 && token.text === "__VA_OPT__"));

  /** What the parameter or `__VA_OPT__` at `index` stands for. */
  function operand(asWritten: boolean): readonly Token[] {
    const parameter = parameters.indexOf(body[index++].text);
    if (parameter >= 0) {
      const isRaw = asWritten || isPaste(body[index]?.text);
      return isRaw ? (call.arguments[parameter] ?? []) : call.expandedArgument(parameter);
    }
    const optional = body.slice(index + 1, closingParenthesis(body, index));
    index += optional.length + 2;
    return call.expandedArgument(rest).length > 0 ? substitute(call, options, optional) : [];
  }

  while (index < body.length) {
    const token = body[index];
    if (isPaste(token.text)) {
      // GNU's `, ## __VA_ARGS__` pastes nothing, and drops the comma if there are no variable arguments.
      const followsComma = body[index - 1]?.text === "," && rest >= 0 && body[index + 1]?.text === parameters[rest];
      if (followsComma && !call.arguments[rest]) result.pop();
      leftIsEmpty ||= followsComma;
      isPasting = true;
      index++;
      continue;
    }
    const start = result.length;
    if (isHash(token.text) && isOperand(body[index + 1])) {
      index++;
      result.push(checkLength(tokenAt("string", stringify(operand(true)), use), options).copyTo(use));
    } else if (isOperand(token)) for (const each of operand(isPasting)) result.push(each.copyTo(each));
    else result.push(body[index++].copyTo(use));

    const isEmpty = result.length === start;
    if (!isEmpty && !(isPasting && leftIsEmpty && result[start - 1]?.text === ",")) {
      result[start].spaceBefore = token.spaceBefore;
    }
    if (isPasting && !leftIsEmpty && !isEmpty) paste(result, start, options);
    leftIsEmpty = isEmpty && (leftIsEmpty || !isPasting);
    isPasting = false;
  }
  return result;
}

function stringify(tokens: readonly Token[]): string {
  const pieces = tokens.map(({ kind, text, spaceBefore }, index) => {
    const escaped = kind === "string" || kind === "character" ? quote(text).slice(1, -1) : text;
    return index > 0 && spaceBefore ? ` ${escaped}` : escaped;
  });
  return `"${pieces.join("")}"`;
}

/** Joins the token at `index` to the one before it. */
function paste(tokens: Token[], index: number, options: LexerOptions): void {
  const [left, right] = [tokens[index - 1], tokens[index]];
  const joined = fuse(left, right, options)?.copyTo(left);
  right.spaceBefore = false;
  if (joined) {
    joined.spaceBefore = left.spaceBefore;
    tokens.splice(index - 1, 2, checkLength(joined, options));
  } else if (!options.assembly) {
    options.report.error(`pasting '${left.text}' and '${right.text}' does not give a valid token`, left);
  }
}

function checkLength(token: Token, { report }: LexerOptions): Token {
  if (token.text.length > limits.tokenLength) {
    report.fatal(`a macro makes a token of more than ${limits.tokenLength} characters`, token);
  }
  return token;
}
