/** Compiles the visitor's program for one target. */
import { type Host, type Inspection, inspect } from "@passloom/cli";
import type { Machine } from "@passloom/machine";
import { type Build, type Problem, pipelinePath, type Remark, sourcePath } from "../model/messages.ts";
import type { TargetName } from "../model/workspace.ts";
import { listingOf } from "./listing.ts";
import { sourceLineOf } from "./snapshot.ts";
import { Trace } from "./trace.ts";

export interface Program {
  readonly machine: Machine;
  readonly executable: Uint8Array;
}

export interface Built {
  readonly build: Build;
  readonly program: Program | null;
}

export async function buildFor(target: TargetName, host: Host, isTraced: boolean): Promise<Built> {
  const trace = isTraced ? new Trace() : null;
  const steps = trace?.steps ?? null;
  const args = ["-t", target, "-g", "-Wall", "--pipeline", pipelinePath, sourcePath];
  try {
    const inspection = await inspect(args, host, trace?.record.bind(trace));
    const { machine, diagnostics, executable } = inspection;
    const problems = diagnostics.map(({ position, ...rest }) => ({ ...rest, place: position }));
    const [listing, remarks] = [await listingOf(inspection), remarksOf(inspection)];
    const program = executable ? { machine, executable } : null;
    return { build: { problems, remarks, listing, steps, canRun: program !== null }, program };
  } catch (error) {
    return { build: { problems: [crashOf(error)], remarks: [], listing: null, steps, canRun: false }, program: null };
  }
}

/** Copies of a line, as inlining makes, give one remark. */
function remarksOf({ remarks }: Inspection): Remark[] {
  const all = remarks.map(({ position, ...rest }) => ({ ...rest, sourceLine: sourceLineOf(position) }));
  return [...new Map(all.map((remark) => [JSON.stringify(remark), remark])).values()];
}

function crashOf(error: unknown): Problem {
  const message = `internal error: ${error instanceof Error ? error.message : error}`;
  return { severity: "error", message, hint: "the fault is Passloom's; Share makes a link that shows it", place: null };
}
