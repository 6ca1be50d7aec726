import type { Position } from "./source.ts";

/** What a pass did at a place in the source, or why it declined. */
export interface Remark {
  readonly pass: string;
  readonly outcome: "did" | "declined" | "found";
  readonly message: string;
  readonly position: Position | null;
}

/** One pass's voice. A message is a phrase without a subject: "unrolled 4 times", "the loop makes a call". */
export class Remarks {
  constructor(
    private readonly pass: string,
    private readonly all: Remark[],
  ) {}

  did(position: Position | null, message: string): void {
    this.all.push({ pass: this.pass, outcome: "did", message, position });
  }

  declined(position: Position | null, reason: string): void {
    this.all.push({ pass: this.pass, outcome: "declined", message: reason, position });
  }

  /** A finding that changes no code. */
  found(position: Position | null, message: string): void {
    this.all.push({ pass: this.pass, outcome: "found", message, position });
  }
}

/** A line for each, in the order of the source. Copies of a line, as inlining makes, give one remark. */
export function formatRemarks(remarks: readonly Remark[]): string[] {
  const files = [...new Set(remarks.map(({ position }) => position?.file.path))];
  const sorted = remarks.toSorted(
    ({ position: a }, { position: b }) =>
      files.indexOf(a?.file.path) - files.indexOf(b?.file.path) || (a?.line ?? 0) - (b?.line ?? 0),
  );
  const lines = sorted.map(({ pass, outcome, message, position }) => {
    const place = position ? `${position.file.path}:${position.line}:${position.column}` : "passloom";
    return `${place}: remark: ${pass}${outcome === "declined" ? " declined" : ""}: ${message}`;
  });
  return [...new Set(lines)];
}
