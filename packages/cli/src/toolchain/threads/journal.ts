/** Keeps what the passes say of each function, so that it comes out in the order that one thread would give. */
import { type Diagnostic, Diagnostics, type GlobalSymbol, type Remark, type State, type Unit } from "@passloom/ir";
import { type Plan, type RunSettings, runnerFor } from "@passloom/runner";

interface Entry {
  readonly remarks: Remark[];
  readonly diagnostics: Diagnostic[];
  failure?: { readonly error: unknown };
}

/** Takes a unit of one function through some steps. Gives null if that fails. */
export type Stage = (symbol: GlobalSymbol, unit: Unit) => Unit | null;

export class Journal {
  private readonly entries = new Map<GlobalSymbol, Entry>();

  constructor(private readonly settings: RunSettings) {}

  stage(plan: Plan, state: State): Stage {
    const diagnostics = new Diagnostics();
    const remarks: Remark[] = [];
    const run = runnerFor(plan, { ...this.settings, state, diagnostics, remarks: this.settings.remarks && remarks });
    return (symbol, unit) => {
      const entry = this.entries.get(symbol) ?? { remarks: [], diagnostics: [] };
      this.entries.set(symbol, entry);
      try {
        return run([unit]).units[0];
      } catch (error) {
        entry.failure = { error };
        return null;
      } finally {
        for (const remark of remarks.splice(0)) entry.remarks.push(remark);
        for (const diagnostic of diagnostics.all.splice(0)) entry.diagnostics.push(diagnostic);
      }
    };
  }

  /** Throws the first function's failure. */
  report(elsewhere: ReadonlyMap<GlobalSymbol, readonly Remark[]>): void {
    const { remarks, diagnostics } = this.settings;
    for (const [symbol, entry] of this.entries) {
      for (const remark of [...entry.remarks, ...(elsewhere.get(symbol) ?? [])]) remarks?.push(remark);
      diagnostics.all.push(...entry.diagnostics);
      if (entry.failure) throw entry.failure.error;
    }
  }
}
