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

/** What a stretch of a macro's body stands for. An end that is empty takes no part in pasting. */
interface Piece {
  readonly tokens: readonly Token[];
  readonly startsEmpty: boolean;
  readonly endsEmpty: boolean;
}

/** The macro's body with its parameters replaced and `#` and `##` applied, ready to be scanned again. */
export function substitute(call: Invocation, options: LexerOptions): readonly Token[] {
  return new Substitution(call, options, call.macro.body).run().tokens;
}

class Substitution {
  private readonly result: Token[] = [];
  private readonly parameters: readonly string[];
  /** The number of the parameter that takes the variable arguments, or -1. */
  private readonly rest: number;
  private index = 0;
  private startsEmpty: boolean | null = null;
  private endsEmpty = false;

  constructor(
    private readonly call: Invocation,
    private readonly options: LexerOptions,
    private readonly body: readonly Token[],
  ) {
    this.parameters = call.macro.parameters ?? [];
    this.rest = call.macro.variadic ? this.parameters.length - 1 : -1;
  }

  run(): Piece {
    const { body, result, call } = this;
    while (this.index < body.length) {
      const token = body[this.index];
      if (isPaste(token.text)) this.pasteNext();
      else if (this.atPiece()) this.append(this.readPiece(false), token.spaceBefore);
      else {
        result.push(body[this.index++].copyTo(call.use));
        this.startsEmpty ??= false;
        this.endsEmpty = false;
      }
    }
    return { tokens: result, startsEmpty: this.startsEmpty ?? true, endsEmpty: this.endsEmpty || result.length === 0 };
  }

  private pasteNext(): void {
    const { body, result, rest } = this;
    const followsComma = body[this.index - 1]?.text === ",";
    if (++this.index === body.length) return;
    // GNU's `, ## __VA_ARGS__` pastes nothing, and drops the comma if there are no variable arguments.
    const isCommaRule = followsComma && rest >= 0 && body[this.index].text === this.parameters[rest];
    if (isCommaRule && !this.call.arguments[rest]) result.pop();
    const { endsEmpty: leftIsEmpty } = this;
    const seam = result.length;
    const right = this.readPiece(true);
    this.append(right, isCommaRule ? right.tokens[0]?.spaceBefore : leftIsEmpty && body[this.index - 3]?.spaceBefore);
    if (right.tokens.length === 0) this.endsEmpty = leftIsEmpty;
    else if (seam > 0 && !leftIsEmpty && !right.startsEmpty && !isCommaRule) paste(result, seam, this.options);
  }

  private append({ tokens, startsEmpty, endsEmpty }: Piece, spaceBefore: boolean): void {
    const start = this.result.length;
    checkExpansion(start + tokens.length, this.call.use, this.options);
    for (const token of tokens) this.result.push(token.copyTo(token));
    if (tokens.length > 0) this.result[start].spaceBefore = spaceBefore;
    this.startsEmpty ??= startsEmpty;
    this.endsEmpty = endsEmpty;
  }

  /** Whether a parameter or `__VA_OPT__` is next, perhaps after a `#`. */
  private atPiece(): boolean {
    const { body, index } = this;
    const token = body[isHash(body[index].text) ? index + 1 : index];
    return (
      token?.kind === "identifier" &&
      (this.parameters.includes(token.text) || (this.rest >= 0 && token.text === "__VA_OPT__"))
    );
  }

  private readPiece(asWritten: boolean): Piece {
    const { body, call, options } = this;
    if (!this.atPiece()) return pieceOf([body[this.index++].copyTo(call.use)]);
    const { text } = body[this.index++];
    if (isHash(text))
      return pieceOf([checkLength(tokenAt("string", stringify(this.readPiece(true).tokens), call.use), options)]);
    const parameter = this.parameters.indexOf(text);
    if (parameter >= 0) {
      const isRaw = asWritten || isPaste(body[this.index]?.text);
      return pieceOf(isRaw ? (call.arguments[parameter] ?? []) : call.expandedArgument(parameter));
    }
    const optional = body.slice(this.index + 1, closingParenthesis(body, this.index));
    this.index += optional.length + 2;
    return call.expandedArgument(this.rest).length > 0 ? new Substitution(call, options, optional).run() : pieceOf([]);
  }
}

function pieceOf(tokens: readonly Token[]): Piece {
  return { tokens, startsEmpty: tokens.length === 0, endsEmpty: tokens.length === 0 };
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

export function checkExpansion(tokens: number, use: Token, { report }: LexerOptions): void {
  if (tokens > limits.expansionTokens)
    report.fatal(`a macro expands to more than ${limits.expansionTokens} tokens`, use);
}

function checkLength(token: Token, { report }: LexerOptions): Token {
  if (token.text.length > limits.tokenLength) {
    report.fatal(`a macro makes a token of more than ${limits.tokenLength} characters`, token);
  }
  return token;
}
