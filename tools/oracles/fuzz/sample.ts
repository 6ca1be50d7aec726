import { readFileSync } from "node:fs";
import { projectPath } from "../support/places.ts";

/** Inputs are strings with a character for each byte. */
export interface Sample {
  readonly input: string;
  /** What else it takes to repeat a case, such as the target. */
  readonly origin: string;
  /** Parses an input of this sample's kind, and does what the command would do next with it. */
  read(input: string): unknown;
}

export interface Parser {
  readonly name: string;
  readonly isText: boolean;
  samples(): Promise<Sample[]> | Sample[];
}

/** The parts of one of the project's files, which empty lines separate. */
export function paragraphsOf(path: string): string[] {
  return readFileSync(projectPath(path), "latin1")
    .split(/\n\n+/)
    .map((paragraph) => `${paragraph.trimEnd()}\n`);
}

export function bytesOf(input: string): Uint8Array {
  return new Uint8Array(Buffer.from(input, "latin1"));
}

export function inputOf(bytes: Uint8Array): string {
  return Buffer.from(bytes).toString("latin1");
}
