/**
 * Source positions in the text forms: `at "main.c":3:5`, and then `at 4:1` while the file stays the same.
 * A count from a profile follows, as in `at 4:1 runs 100`, and then perhaps `rare`.
 */
import type { Position, SourceFile } from "../diagnostics/source.ts";
import { quoteText, type TextScanner } from "./scanner.ts";

/** Makes a printer for one function's positions. Each comes with a space before it. */
export function positionPrinter(): (position: Position | null) => string {
  let path: string | null = null;
  return (position) => {
    if (!position) return "";
    const file = position.file.path === path ? "" : `${quoteText(position.file.path)}:`;
    path = position.file.path;
    const runs = position.runs === undefined ? "" : ` runs ${position.runs}`;
    return ` at ${file}${position.line}:${position.column}${runs}${position.rare ? " rare" : ""}`;
  };
}

/** Makes a parser for a position that may come next. */
export function positionParser(scanner: TextScanner): () => Position | null {
  let file: SourceFile | null = null;
  return () => {
    if (!scanner.accept("at")) return null;
    if (scanner.at("string") || !file) {
      file = { path: scanner.string(), text: "" };
      scanner.expect(":");
    }
    const line = scanner.integer(0);
    scanner.expect(":");
    const position = { file, line, column: scanner.integer(0) };
    const counted = scanner.accept("runs")
      ? { ...position, runs: scanner.integer(0, Number.MAX_SAFE_INTEGER) }
      : position;
    return scanner.accept("rare") ? { ...counted, rare: true } : counted;
  };
}
