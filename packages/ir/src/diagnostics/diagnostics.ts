import type { Position } from "./source.ts";

export interface Diagnostic {
  readonly severity: "error" | "warning" | "note";
  readonly message: string;
  readonly position: Position | null;
  readonly hint?: string;
}

/** A fault in the user's input. The fronts print it and exit with 1; any other exception is a fault of ours. */
export class InputError extends Error {
  constructor(readonly diagnostics: readonly Diagnostic[]) {
    super(diagnostics.map(formatDiagnostic).join("\n"));
  }
}

export function fail(message: string, position: Position | null = null, hint?: string): never {
  throw new InputError([{ severity: "error", message, position, hint }]);
}

/** Collects messages, so that one run reports many faults. */
export class Diagnostics {
  readonly all: Diagnostic[] = [];
  errorCount = 0;

  error(message: string, position: Position | null, hint?: string): void {
    this.all.push({ severity: "error", message, position, hint });
    this.errorCount++;
  }

  warning(message: string, position: Position | null, hint?: string): void {
    this.all.push({ severity: "warning", message, position, hint });
  }

  note(message: string, position: Position | null): void {
    this.all.push({ severity: "note", message, position });
  }

  /** If there was an error, throws everything collected, and keeps none of it. */
  throwIfFailed(): void {
    if (this.errorCount === 0) return;
    this.errorCount = 0;
    throw new InputError(this.all.splice(0));
  }
}

/** `file:line:column: error: text`, then the source line with a caret, then the hint. */
export function formatDiagnostic({ severity, message, position, hint }: Diagnostic): string {
  const place = position ? `${position.file.path}:${position.line}:${position.column}` : "passloom";
  const lines = [`${place}: ${severity}: ${abridged(message)}`, ...(position ? excerpt(position) : [])];
  if (hint) lines.push(`  hint: ${hint}`);
  return lines.join("\n");
}

/** A message quotes the input, in which one word may be as long as the file. */
function abridged(message: string): string {
  return message.replace(/\S+/g, (word) => (word.length > 1000 ? `${word.slice(0, 60)}...${word.slice(-20)}` : word));
}

const excerptWidth = 160;

function excerpt({ file, line, column }: Position): string[] {
  const whole = file.text.split(/\r\n?|\n/, line)[line - 1];
  if (!whole) return [];
  const start = column > excerptWidth ? column - excerptWidth / 2 : 0;
  const shown = whole.slice(start, start + excerptWidth).replace(/[^\P{Cc}\t]/gu, " ");
  const indent = shown.slice(0, column - 1 - start).replace(/[^\t]/g, " ");
  const number = String(line).padStart(5);
  return [`${number} | ${shown}`, `${" ".repeat(number.length)} | ${indent}^`];
}
