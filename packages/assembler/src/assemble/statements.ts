/** Splits assembly into statements, without comments, and follows the preprocessor's line markers. */
import type { Position, SourceFile } from "@passloom/ir";
import type { Dialect } from "@passloom/machine";

export interface Statement extends Position {
  /** Trimmed, and never empty. */
  readonly text: string;
  /** The use of a macro that it comes from. */
  readonly caller: Statement | null;
}

const byteOrderMark = /^(?:\ufeff|\xef\xbb\xbf)/;
const lineMarker = /^#\s*(?:line\s+)?(\d{1,7})\s+"((?:[^"\\]|\\.)*)"/;

export function splitStatements(source: SourceFile, { comment }: Dialect): Statement[] {
  const opener = comment.replace(/\W/g, "\\$&");
  // Strings and character constants are matched only to be passed over.
  const delimiter = new RegExp(`"(?:[^"\\\\]+|\\\\.)*"?|'\\\\?.'?|/\\*|${opener}|;`, "g");
  const statements: Statement[] = [];
  let [file, line, isInComment] = [source, 0, false];

  function add(written: string, start: number): void {
    const text = trimmed(written);
    if (text !== "") statements.push({ text, file, line, column: start + written.indexOf(text[0]) + 1, caller: null });
  }

  /** A block comment is blanked out up to here, so that columns stay true. */
  function endOfComment(text: string, from: number): number {
    const close = text.indexOf("*/", from);
    isInComment = close < 0;
    return isInComment ? text.length : close + 2;
  }

  for (let text of source.text.replace(byteOrderMark, "").split(/\r\n?|\n/)) {
    line++;
    if (isInComment) text = text.slice(endOfComment(text, 0)).padStart(text.length);
    if (/^\s*[#*]/.test(text)) {
      const [, number, path] = lineMarker.exec(text) ?? [];
      if (path) [file, line] = [{ path: path.replace(/\\(.)/g, "$1"), text: "" }, Number(number) - 1];
      continue;
    }
    // The statement at hand begins at `start`. `blanked` is its text as far as `rest`, without its comments.
    let [start, rest, blanked] = [0, 0, ""];
    delimiter.lastIndex = 0;
    for (let found = delimiter.exec(text); found; found = delimiter.exec(text)) {
      if (found[0] === "/*") {
        const end = endOfComment(text, found.index + 2);
        blanked += text.slice(rest, found.index).padEnd(end - rest);
        rest = end;
        delimiter.lastIndex = end;
      } else if (found[0] === comment) text = text.slice(0, found.index);
      else if (found[0] === ";") {
        add(blanked + text.slice(rest, found.index), start);
        [start, rest, blanked] = [found.index + 1, found.index + 1, ""];
      }
    }
    // DOS editors end a file with Ctrl-Z.
    add(blanked + text.slice(rest, text.endsWith("\x1a") ? -1 : undefined), start);
  }
  return statements;
}

/** Unlike `trim`, it keeps 0xa0, which may be the last byte of a name. */
export function trimmed(text: string): string {
  let [start, end] = [0, text.length];
  while (start < end && text.charCodeAt(start) <= 32) start++;
  while (end > start && text.charCodeAt(end - 1) <= 32) end--;
  return text.slice(start, end);
}

/** Where only the file's name is known, the statement stands in for its line. */
export function positionOf({ file, line, column, text }: Statement): Position {
  if (file.text !== "" || line < 1) return { file, line, column };
  return { file: { path: file.path, text: "\n".repeat(line - 1) + " ".repeat(column - 1) + text }, line, column };
}

/** A fault in the statement at hand, which is reported at its position. */
export class Fault {
  constructor(
    readonly message: string,
    readonly hint?: string,
  ) {}
}

export function fault(message: string, hint?: string): never {
  throw new Fault(message, hint);
}
