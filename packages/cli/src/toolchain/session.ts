import { Diagnostics, formatRemarks, type Remark } from "@passloom/ir";
import { Timings } from "@passloom/runner";
import type { Options } from "../flags/options.ts";
import type { ChosenTarget } from "./choose-target.ts";
import { showDiagnostics, widen } from "./encoding.ts";
import type { Host } from "./host.ts";
import { isMicrocoded } from "./microcode-files.ts";

/** What the steps of one command share. */
export class Session {
  readonly diagnostics = new Diagnostics();
  readonly timings: Timings | undefined;
  readonly remarks: Remark[] | undefined;
  /** Files that are part of Passloom, by their paths below {@link builtInFolder}. */
  readonly builtInFiles = new Map<string, string>();
  /** For a microcoded machine, once `loadTools` has run: what stands in for the ELF tools. */
  microcode: typeof import("./microcode-objects.ts") | null = null;

  constructor(
    readonly options: Options,
    readonly target: ChosenTarget,
    readonly host: Host,
  ) {
    this.timings = options.timePasses ? new Timings() : undefined;
    this.remarks = options.remarks.length > 0 ? [] : undefined;
    for (const warning of options.warnings) this.warn(warning);
  }

  async loadTools(): Promise<void> {
    if (isMicrocoded(this.target.machine)) this.microcode = await import("./microcode-objects.ts");
  }

  warn(message: string, hint?: string): void {
    if (!this.options.sourceFlags.includes("-w")) this.diagnostics.warning(message, null, hint);
  }

  timed<Result>(name: string, work: () => Result): Result {
    return this.timings ? this.timings.measure(`(${name})`, work) : work();
  }

  addBuiltInFiles(files: Readonly<Record<string, string>>, folder = ""): void {
    for (const [path, text] of Object.entries(files)) this.builtInFiles.set(folder + path, text);
  }

  /** Does the command's work, and then shows its warnings, whether or not it failed. */
  async report<Result>(work: () => Promise<Result>): Promise<Result> {
    try {
      const result = await work();
      this.diagnostics.throwIfFailed();
      if (this.remarks) this.showRemarks(this.remarks);
      if (this.timings) this.host.log(this.timings.report());
      return result;
    } finally {
      this.host.log(showDiagnostics(this.diagnostics.all.splice(0)));
    }
  }

  private showRemarks(remarks: readonly Remark[]): void {
    const names = this.options.remarks;
    const wanted = remarks.filter(({ pass }) => names.includes(pass) || names.includes("all"));
    for (const line of formatRemarks(wanted)) this.host.log(`${widen(line)}\n`);
  }
}

/** It is on no disk, so that `__FILE__` is the same wherever Passloom is installed. */
export const builtInFolder = "<passloom>/";
