import type { SourceFile, SourceUnit } from "@passloom/ir";
import type { Environment } from "../settings/environment.ts";
import { limits } from "../settings/limits.ts";
import type { Reporter } from "../settings/reporter.ts";
import type { DataModel } from "../types/data-model.ts";
import { computedMacros } from "./computed-macros.ts";
import { runDirective } from "./directives.ts";
import { Expander } from "./expander.ts";
import { type Header, Headers, headerOf } from "./headers.ts";
import { Lexer, type LexerOptions } from "./lexer.ts";
import type { Macro } from "./macro.ts";
import { OpenFile } from "./open-file.ts";
import { predefinedMacros } from "./predefined.ts";
import { isHash } from "./punctuators.ts";
import type { Token } from "./token.ts";

/** Turns a source file and its headers into a stream of tokens, obeying directives as it meets them. */
export class Preprocessor implements LexerOptions {
  readonly macros = new Map<string, Macro>();
  /** What `#pragma push_macro` has put aside. */
  readonly savedMacros = new Map<string, (Macro | undefined)[]>();
  readonly expander: Expander = new Expander(this.macros, () => this.nextInFile(), this);
  readonly files: OpenFile[] = [];
  readonly headers: Headers;
  readonly report: Reporter;
  readonly types: DataModel;
  readonly trigraphs: boolean;
  /** Told where the text goes on when a header begins or ends. */
  onFileChange: ((file: SourceFile, line: number, change: "enter" | "leave") => void) | null = null;
  private current: OpenFile;
  private includeCount = 0;
  /** Files to read before the main one, last first. */
  private readonly preamble: Header[];

  constructor(
    { file, settings }: SourceUnit,
    environment: Environment,
    readonly assembly = false,
  ) {
    this.report = environment.report;
    this.types = environment.types;
    this.trigraphs = environment.dialect.strict;
    this.headers = new Headers(settings);
    for (const macro of computedMacros(this)) this.macros.set(macro.name, macro);
    const commandLine = settings.macros.map(({ name, value }) =>
      value === null ? `#undef ${name}` : `#define ${name} ${value.replace(/[\r\n]/g, " ")}`,
    );
    const builtIn = (): Header => headerOf({ path: "<built-in>", text: predefinedMacros(environment, assembly) });
    const given = headerOf({ path: "<command-line>", text: commandLine.join("\n\n") });
    const forced = settings.forcedIncludes.map(
      (name) => this.headers.find(`"${name}"`, given, false) ?? this.report.fatal(`cannot find '${name}'`, null),
    );
    for (const header of forced) this.headers.dependencies.add(header.file.path);
    // Text that was preprocessed already must not meet the macros a second time.
    const isPreprocessed = file.path.endsWith(".i") || settings.flags.includes("-fpreprocessed");
    this.preamble = isPreprocessed ? [] : [builtIn(), given, ...forced].reverse();
    this.current = this.open(headerOf(file));
  }

  get file(): OpenFile {
    return this.current;
  }

  next(): Token {
    return this.expander.next();
  }

  include(header: Header, at: Token): void {
    const { guards, onceOnly, dependencies } = this.headers;
    if (onceOnly.has(header.key) || this.macros.has(guards.get(header.key) ?? "")) return;
    if (this.files.length > limits.includeDepth) {
      this.report.fatal(`#include nests more than ${limits.includeDepth} deep`, at);
    }
    if (++this.includeCount > limits.includes) this.report.fatal(`more than ${limits.includes} #includes`, at);
    dependencies.add(header.file.path);
    const { systemHeaders } = this.report;
    if (this.headers.isInSystemFolder(header) || systemHeaders.has(at.file.path)) systemHeaders.add(header.file.path);
    this.open(header);
    this.onFileChange?.(header.file, 1, "enter");
  }

  private open(header: Header): OpenFile {
    const { file } = header;
    if (file.text.includes("\0")) this.report.fatal(`'${file.path}' is not a text file: it holds null bytes`, null);
    this.current = new OpenFile(header, new Lexer(file, this));
    this.files.push(this.current);
    return this.current;
  }

  private nextInFile(): Token {
    for (;;) {
      if (this.preamble.length > 0 && this.files.length === 1) this.open(this.preamble.splice(-1)[0]);
      const file = this.current;
      const token = file.lexer.next();
      if (token.kind === "end") {
        this.finish(file);
        if (this.files.length === 1) return token;
        this.leave();
        continue;
      }
      if (file.conditionals.length === 0) file.outerItems++;
      if (token.startsLine && isHash(token.text)) {
        const left = runDirective(this, token);
        if (left) return left;
      } else if (!file.isSkipping) return token;
    }
  }

  private finish({ conditionals, guard, outerItems, header }: OpenFile): void {
    for (const { directive } of conditionals.splice(0)) this.report.error(`unterminated #${directive.text}`, directive);
    if (guard && outerItems === 1) this.headers.guards.set(header.key, guard);
  }

  private leave(): void {
    this.files.pop();
    this.current = this.files[this.files.length - 1];
    const { lexer, outerItems } = this.current;
    if (outerItems > 0) this.onFileChange?.(lexer.file, lexer.nextLine, "leave");
  }
}
