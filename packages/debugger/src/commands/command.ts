/** What a command is, and the reading of arguments that several share. */
import { complain } from "../complaint.ts";
import type { Session } from "../session.ts";

export interface Command {
  /** The first is its proper name. */
  readonly names: readonly string[];
  /** Those not in brackets are required. */
  readonly parameters: string;
  readonly summary: string;
  run(session: Session, argument: string): unknown;
}

export function command(names: string, parameters: string, summary: string, run: Command["run"]): Command {
  return { names: names.split(" "), parameters, summary, run };
}

/** A count is decimal on every machine. */
export function countOf(text: string, otherwise: number): number {
  if (text === "") return otherwise;
  return /^0*[1-9]\d{0,14}\.?$/.test(text)
    ? Number(text)
    : complain(`'${text}' is not a count: give a positive decimal number`);
}

/** Splits `EXPRESSION COUNT` or `EXPRESSION, COUNT`. A last number that follows an operator belongs to the expression. */
export function withCount(text: string, otherwise: number): [expression: string, count: number] {
  const match = /^(.*[\w\])."'])\s*[\s,]\s*(\d+\.?)$/.exec(text);
  return match ? [match[1], countOf(match[2], otherwise)] : [text, otherwise];
}
