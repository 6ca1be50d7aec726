import type { Diagnostics, SourceFile, SourceUnit, Target } from "@passloom/ir";
import { environmentOf } from "../settings/environment.ts";
import { nameInMarker } from "./line-markers.ts";
import { spellDefinition } from "./macro.ts";
import { Preprocessor } from "./preprocessor.ts";
import { quote, type Token } from "./token.ts";

export interface PreprocessOptions {
  /** The file is assembly: a `#` that opens no directive, and an unmatched quote, are left as they are. */
  readonly assembly?: boolean;
}

export interface Preprocessed {
  readonly text: string;
  /** The paths of the headers that were read, each once, in order. The main file is not among them. */
  readonly dependencies: readonly string[];
}

/** Runs the preprocessor alone, as `cc -E` does. The flag `-P` leaves out line markers, and `-dM` lists the macros. */
export function preprocess(
  unit: SourceUnit,
  target: Target,
  diagnostics: Diagnostics,
  { assembly = false }: PreprocessOptions = {},
): Preprocessed {
  const { flags } = unit.settings;
  const preprocessor = new Preprocessor(unit, environmentOf(target, flags, diagnostics), assembly);
  const printer = new Printer(unit.file, !flags.includes("-P"), preprocessor.report.systemHeaders, assembly);
  preprocessor.onFileChange = (file, line, change) => printer.mark(file, line, change === "enter" ? " 1" : " 2");
  for (let token = preprocessor.next(); token.kind !== "end"; token = preprocessor.next()) printer.print(token);
  diagnostics.throwIfFailed();
  const text = flags.includes("-dM") ? listMacros(preprocessor) : printer.finish();
  return { text, dependencies: [...preprocessor.headers.dependencies] };
}

function listMacros({ macros }: Preprocessor): string {
  return [...macros.values()].map((macro) => (macro.compute ? "" : `${spellDefinition(macro)}\n`)).join("");
}

/** A longer gap than this gets a line marker in place of empty lines. */
const longestGap = 8;

/** The last character of one token and the first of the next, where they could be read as one token or a comment. */
const fusing = /^(?:[\w\x80-\xff][\w"'\x80-\xff]|\.[.\d]|[-+*/%<>=!&|^]=|([-+<>&|#/])\1|[-:%]>|\/\*|<[:%]|%:)$/;

class Printer {
  private readonly pieces: string[] = [];
  private line = 1;
  /** Null at the start of a line. */
  private previous: Token | null = null;

  constructor(
    private file: SourceFile,
    private readonly hasMarkers: boolean,
    private readonly systemHeaders: ReadonlySet<string>,
    private readonly isAssembly: boolean,
  ) {
    this.mark(file, 1, "");
  }

  print(token: Token): void {
    const isPragma = token.kind === "pragma";
    // A line of C that was continued is split again, so that each token keeps its line for the line table.
    const isDisplaced = token.line !== this.line && this.hasMarkers && !this.isAssembly;
    if (isPragma || isDisplaced) this.endLine();
    if (token.startsLine || !this.previous || (token.kind === "other" && token.text[0] === "#")) this.moveTo(token);
    if (isPragma) this.pieces.push("#pragma ");
    else if (!this.previous) this.pieces.push(" ".repeat(token.column - 1));
    else if (token.spaceBefore || wouldFuse(this.previous, token)) this.pieces.push(" ");
    this.pieces.push(token.text);
    this.previous = token;
    if (isPragma) this.endLine();
  }

  mark(file: SourceFile, line: number, flag: string): void {
    this.endLine();
    const system = this.systemHeaders.has(file.path) ? " 3" : "";
    if (this.hasMarkers) this.pieces.push(`# ${line} ${quote(nameInMarker(file.path))}${flag}${system}\n`);
    this.file = file;
    this.line = line;
  }

  finish(): string {
    this.endLine();
    return this.pieces.join("");
  }

  private moveTo({ file, line }: Token): void {
    this.endLine();
    const gap = line - this.line;
    if (file !== this.file || gap < 0 || gap > longestGap || !this.hasMarkers) this.mark(file, line, "");
    else this.pieces.push("\n".repeat(gap));
    this.line = line;
  }

  private endLine(): void {
    if (!this.previous) return;
    this.pieces.push("\n");
    this.previous = null;
    this.line++;
  }
}

function wouldFuse(left: Token, right: Token): boolean {
  const wereAdjacent = !left.expanded && !right.expanded && left.column + left.text.length === right.column;
  if (wereAdjacent) return false;
  if (left.kind === "number" && /^(\w?\.|[eEpP][+-])/.test(left.text.slice(-1) + right.text[0])) return true;
  return fusing.test(left.text.slice(-1) + right.text[0]);
}
