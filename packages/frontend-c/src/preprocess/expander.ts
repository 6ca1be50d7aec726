import { limits } from "../settings/limits.ts";
import type { LexerOptions } from "./lexer.ts";
import type { Macro } from "./macro.ts";
import { checkExpansion, substitute } from "./substitute.ts";
import { type Token, tokenAt } from "./token.ts";

/** Tokens to be read before any more of the file. */
interface Frame {
  readonly tokens: readonly Token[];
  readonly macro: Macro | null;
  index: number;
}

/** Replaces the macros in a stream of tokens. A macro is switched off while its own expansion is being read. */
export class Expander {
  private readonly frames: Frame[] = [];
  private argumentDepth = 0;
  private produced = 0;

  constructor(
    private readonly macros: ReadonlyMap<string, Macro>,
    private readonly source: () => Token,
    private readonly options: LexerOptions,
  ) {}

  next(): Token {
    let token = this.nextUnexpanded();
    for (let macro = this.macroNamedBy(token); macro && this.expand(macro, token); macro = this.macroNamedBy(token)) {
      const { spaceBefore, startsLine } = token;
      token = this.nextUnexpanded();
      token.spaceBefore ||= spaceBefore;
      token.startsLine ||= startsLine;
    }
    return token;
  }

  nextUnexpanded(): Token {
    const { frames } = this;
    while (frames.length > 0) {
      const frame = frames[frames.length - 1];
      if (frame.index < frame.tokens.length) return frame.tokens[frame.index++];
      if (frame.macro) frame.macro.active = false;
      frames.pop();
    }
    this.produced = 0;
    return this.source();
  }

  /** Lets `read` take `tokens`, and then an `end` token, as if they were the whole input. */
  reading<Result>(tokens: readonly Token[], at: Token, read: () => Result): Result {
    const depth = this.frames.length;
    if (++this.argumentDepth > limits.macroArgumentDepth) {
      this.options.report.fatal(`macro calls nest more than ${limits.macroArgumentDepth} deep`, at);
    }
    this.push([...tokens.map((token) => token.copyTo(token)), tokenAt("end", "", at)], null);
    try {
      return read();
    } finally {
      for (const { macro } of this.frames.splice(depth)) if (macro) macro.active = false;
      this.argumentDepth--;
    }
  }

  expandAll(tokens: readonly Token[], at: Token): readonly Token[] {
    if (!tokens.some(({ kind, text }) => kind === "identifier" && this.macros.has(text))) return tokens;
    return this.reading(tokens, at, () => {
      const result: Token[] = [];
      for (let token = this.next(); token.kind !== "end"; token = this.next()) result.push(token);
      return result;
    });
  }

  private push(tokens: readonly Token[], macro: Macro | null): void {
    this.frames.push({ tokens, macro, index: 0 });
    if (macro) macro.active = true;
  }

  /** Paints the token if it names a macro that is switched off. */
  private macroNamedBy(token: Token): Macro | undefined {
    if (token.kind !== "identifier" || token.painted) return undefined;
    const macro = this.macros.get(token.text);
    token.painted = macro?.active === true;
    return token.painted ? undefined : macro;
  }

  /** Makes the expansion the next thing to be read, unless the macro lacks its arguments. */
  private expand(macro: Macro, use: Token): boolean {
    const written = macro.parameters ? this.readArguments(macro, macro.parameters.length, use) : [];
    if (!written) return false;
    const expanded: (readonly Token[])[] = [];
    const expandedArgument = (index: number): readonly Token[] => {
      expanded[index] ??= this.expandAll(written[index] ?? [], use);
      return expanded[index];
    };
    const tokens =
      macro.compute?.(use, written[0]) ??
      substitute({ macro, use, arguments: written, expandedArgument }, this.options);
    if (tokens.length > 0) tokens[0].spaceBefore = false;
    this.produced += tokens.length + 1;
    checkExpansion(this.produced, use, this.options);
    this.push(tokens, macro);
    return true;
  }

  private readArguments({ name, variadic }: Macro, count: number, use: Token): Token[][] | null {
    const open = this.nextUnexpanded();
    if (open.text !== "(") {
      this.push([open], null);
      return null;
    }
    const written: Token[][] = [[]];
    for (let depth = 0, token = this.nextUnexpanded(); depth > 0 || token.text !== ")"; token = this.nextUnexpanded()) {
      if (token.kind === "end") this.options.report.fatal(`unterminated argument list of macro '${name}'`, use);
      if (token.text === "(") depth++;
      if (token.text === ")") depth--;
      this.macroNamedBy(token);
      if (token.text === "," && depth === 0 && !(variadic && written.length === count)) written.push([]);
      else written[written.length - 1].push(token);
    }
    if (written.length === 1 && written[0].length === 0 && count === (variadic ? 1 : 0)) return [];
    if (written.length === count || (variadic && written.length === count - 1)) return written;
    const needed = variadic ? `at least ${count - 1}` : count;
    this.options.report.error(`macro '${name}' takes ${needed} argument(s), but is given ${written.length}`, use);
    return Array.from({ length: count }, (_, index) => written[index] ?? [tokenAt("number", "0", use)]);
  }
}
