import { normaliseIdentifier } from "../literals/characters.ts";
import type { Preprocessor } from "../preprocess/preprocessor.ts";
import { digraphs } from "../preprocess/punctuators.ts";
import type { Token } from "../preprocess/token.ts";
import { Translation } from "../semantics/translation.ts";
import type { Environment } from "../settings/environment.ts";
import { limits } from "../settings/limits.ts";
import { Abandoned } from "../settings/reporter.ts";
import { declarationKeywords, keywordsOf, typeKeywords } from "./keywords.ts";
import { Pragmas } from "./pragmas.ts";

/** The translation so far, and the place reached in its tokens. The grammar is in the functions that take one. */
export class Parser extends Translation {
  readonly pragmas = new Pragmas(this);
  token: Token;
  previous: Token;
  private ahead: Token | null = null;
  private readonly keywords: ReadonlyMap<string, string>;
  private braces = 0;
  private parentheses = 0;
  private nesting = 0;

  constructor(
    private readonly preprocessor: Preprocessor,
    environment: Environment,
  ) {
    super(environment);
    this.keywords = keywordsOf(environment.dialect);
    this.token = this.fetch();
    this.previous = this.token;
  }

  at(text: string): boolean {
    return this.token.text === text;
  }

  get atEnd(): boolean {
    return this.token.kind === "end";
  }

  peek(): Token {
    this.ahead ??= this.fetch();
    return this.ahead;
  }

  advance(): Token {
    const { token } = this;
    if (token.kind === "punctuator") {
      if (token.text === "(") this.parentheses++;
      else if (token.text === ")") this.parentheses--;
      else if (token.text === "{") this.braces++;
      else if (token.text === "}") this.braces--;
    }
    this.previous = token;
    this.token = this.ahead ?? this.fetch();
    this.ahead = null;
    return token;
  }

  accept(text: string): boolean {
    if (this.token.text !== text) return false;
    this.advance();
    return true;
  }

  expect(text: string): Token {
    return this.token.text === text ? this.advance() : this.expected(`'${text}'`);
  }

  identifier(what = "a name"): Token {
    return this.token.kind === "identifier" ? this.advance() : this.expected(what);
  }

  /** A semicolon that is missing from the end of a line is reported there, and then supposed. */
  semicolon(): void {
    if (this.accept(";")) return;
    const { file, line, column, text, expanded } = this.previous;
    if (!this.token.startsLine && !this.at("}")) this.expected("';'");
    this.report.error("expected ';'", { file, line, column: column + (expanded ? 0 : text.length) });
  }

  expected(what: string): never {
    if (this.atEnd) this.report.fatal(`expected ${what} at the end of the input`, this.previous);
    return this.report.abandon(`expected ${what} before '${this.token.text.slice(0, 40)}'`, this.token);
  }

  startsType(token: Token): boolean {
    if (token.kind === "keyword") return typeKeywords.has(token.text);
    return token.kind === "identifier" && this.names.find(token.text)?.kind === "typedef";
  }

  startsDeclaration(token: Token): boolean {
    return token.kind === "keyword" ? declarationKeywords.has(token.text) : this.startsType(token);
  }

  /** Brackets every rule that can contain itself, so that the stack stays bounded. */
  descend(): void {
    if (++this.nesting > limits.nesting)
      this.report.fatal(`the code nests more than ${limits.nesting} deep`, this.token);
  }

  ascend(levels = 1): void {
    this.nesting -= levels;
  }

  /** Reads a statement or a declaration. After an error in it, skips to its end and gives null. */
  orSkip<Result>(read: (parser: Parser) => Result): Result | null {
    const { braces, parentheses, nesting, token } = this;
    const { depth } = this.names;
    try {
      return read(this);
    } catch (error) {
      if (!(error instanceof Abandoned)) throw error;
      this.unwind(depth, nesting);
      const hasEnded = this.token !== token && this.previous.text === ";" && this.parentheses <= parentheses;
      if (!hasEnded || this.braces > braces) this.skipConstruct(braces, parentheses, token.text === "for");
      if (this.token === token) this.advance();
      return null;
    }
  }

  /** Reads what stands in parentheses. After an error there, skips past them and gives null. */
  parenthesised<Result>(read: (parser: Parser) => Result): Result | null {
    const { parentheses, nesting } = this;
    const { depth } = this.names;
    this.expect("(");
    try {
      const result = read(this);
      this.expect(")");
      return result;
    } catch (error) {
      if (!(error instanceof Abandoned)) throw error;
      this.unwind(depth, nesting);
      while (this.parentheses > parentheses && !this.atEnd && !/^[{};]$/.test(this.token.text)) this.advance();
      this.parentheses = parentheses;
      return null;
    }
  }

  private unwind(scopeDepth: number, nesting: number): void {
    while (this.names.depth > scopeDepth) for (const scopes of [this.names, this.tags]) scopes.leave();
    this.nesting = nesting;
    this.pendingSizes = [];
  }

  private skipConstruct(braces: number, parentheses: number, isFor: boolean): void {
    while (!this.atEnd && !(this.at("}") && this.braces <= braces)) {
      const { text } = this.advance();
      if (this.braces > braces || this.at("else")) continue;
      if (text === ";" && !(isFor && this.parentheses > parentheses)) break;
      if (text === "}" && this.token.startsLine) break;
    }
    this.parentheses = parentheses;
  }

  /** The next token of C proper. */
  private fetch(): Token {
    for (;;) {
      const token = this.preprocessor.next();
      const { kind, text } = token;
      if (kind === "identifier") {
        const keyword = this.keywords.get(text);
        if (keyword) token.kind = "keyword";
        token.text = keyword ?? (text.includes("\\") ? normaliseIdentifier(text) : text);
      } else if (kind === "punctuator" && text.length === 2) token.text = digraphs.get(text) ?? text;
      if (kind === "pragma") this.pragmas.obey(token);
      else if (kind === "other") this.report.error(strayMessage(text), token);
      else return token;
    }
  }
}

function strayMessage(character: string): string {
  if (character === '"' || character === "'") return `missing the closing ${character}`;
  const shown = /[!-~]/.test(character) ? character : `\\${character.charCodeAt(0).toString(8)}`;
  return `stray '${shown}' in the program`;
}
