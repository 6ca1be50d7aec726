import { InputError } from "@passloom/ir";
import { decodeSource, widen } from "./encoding.ts";
import type { Host } from "./host.ts";

/** Gives a reader of the lines that a line table names, as narrow strings. A file that is gone has empty lines. */
export function sourceLines(host: Host): (path: string, line: number) => string {
  const files = new Map<string, string[]>();
  function linesOf(path: string): string[] {
    try {
      const bytes = path === "-" ? null : host.read(widen(path));
      return bytes ? decodeSource(path, bytes).text.split(/\r\n?|\n/) : [];
    } catch (error) {
      if (error instanceof InputError) return [];
      throw error;
    }
  }
  return (path, line) => {
    if (!files.has(path)) files.set(path, linesOf(path));
    return withoutControls(files.get(path)?.[line - 1] ?? "").trim();
  };
}

/** A program's text must not steer the terminal. */
export function withoutControls(text: string): string {
  return text.replace(/[^ -~\u0080-\uffff]/g, " ");
}
