/** What the page asks of the worker, and what it hears back. */
import type { TargetName, Texts } from "./workspace.ts";

export const sourcePath = "main.c";
export const pipelinePath = "pipeline.yaml";

export interface Job extends Texts {
  readonly targets: readonly TargetName[];
  /** The target whose code is wanted after each pass. */
  readonly traced: TargetName | null;
  /** The most instructions that the program may run on each target. */
  readonly maxSteps: number;
}

export type Report =
  | { readonly kind: "built"; readonly target: TargetName; readonly build: Build }
  | { readonly kind: "printed"; readonly target: TargetName; readonly text: string }
  | { readonly kind: "ran"; readonly target: TargetName; readonly run: Run }
  | { readonly kind: "done" };

export interface Build {
  readonly problems: readonly Problem[];
  readonly remarks: readonly Remark[];
  /** Null if the program did not get as far as an object. */
  readonly listing: Listing | null;
  /** False after an error, and without a `main`. */
  readonly canRun: boolean;
  /** Null unless the target was traced. */
  readonly steps: readonly Step[] | null;
}

/** Lines and columns count from 1. */
export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

export interface Problem {
  readonly severity: "error" | "warning" | "note";
  readonly message: string;
  readonly hint?: string;
  readonly place: Place | null;
}

export interface Remark {
  readonly pass: string;
  readonly outcome: "did" | "declined" | "found";
  readonly message: string;
  readonly sourceLine: number | null;
}

/** A line of IR or assembly. */
export interface Line {
  readonly text: string;
  /** The line of the visitor's C that it came from. */
  readonly sourceLine: number | null;
}

export interface Listing {
  readonly lines: readonly ListedLine[];
  /** The program's own code and initialised data, without the library's. */
  readonly size: number;
  readonly unit: "bytes" | "words";
}

export interface ListedLine extends Line {
  readonly isLabel: boolean;
  readonly cost?: { readonly bytes: number; readonly cycles: string };
}

export interface Run {
  /** Null after a fault. */
  readonly status: number | null;
  readonly fault: string | null;
  readonly isOutOfSteps: boolean;
  readonly instructions: number;
  readonly cycles: number;
}

/** One run of one pass. */
export interface Step {
  readonly pass: string;
  /** The code afterwards, by function. */
  readonly code: ReadonlyMap<string, Code>;
  /** Only for the functions that it made, changed or removed. */
  readonly diffs: ReadonlyMap<string, readonly DiffLine[]>;
}

/** Stands among the names of a step's functions, for what is outside them all. */
export const globalsName = "(data and symbols)";

export interface Code {
  readonly lines: readonly Line[];
  readonly blocks: readonly Block[];
}

export interface Block {
  readonly label: string;
  readonly lines: readonly Line[];
  /** Indexes into the function's blocks. */
  readonly successors: readonly number[];
}

export interface DiffLine {
  readonly change: "same" | "added" | "removed";
  readonly line: Line;
}
