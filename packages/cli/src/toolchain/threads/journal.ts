/** Keeps what the passes say of each function, so that it comes out in the order that one thread would give. */
import { type Diagnostic, Diagnostics, type Remark, type State } from "@passloom/ir";
import { type MachineFunction, MachineModule } from "@passloom/machine";
import { type Plan, type RunSettings, runPlan } from "@passloom/runner";

interface Entry {
  readonly remarks: Remark[];
  readonly diagnostics: Diagnostic[];
  failure?: { readonly error: unknown };
}

export class Journal {
  private readonly entries = new Map<MachineFunction, Entry>();

  constructor(
    private readonly module: MachineModule,
    private readonly settings: RunSettings,
  ) {}

  /** Returns whether it went well. */
  run(fn: MachineFunction, plan: Plan, state: State): boolean {
    const entry = this.entries.get(fn) ?? { remarks: [], diagnostics: [] };
    this.entries.set(fn, entry);
    const unit = Object.assign(new MachineModule(this.module.globals), { functions: [fn] });
    const diagnostics = new Diagnostics();
    try {
      runPlan(plan, [unit], { ...this.settings, state, diagnostics, remarks: this.settings.remarks && entry.remarks });
    } catch (error) {
      entry.failure = { error };
    }
    entry.diagnostics.push(...diagnostics.all);
    return !entry.failure;
  }

  /** Throws the first function's failure. */
  report(elsewhere: ReadonlyMap<MachineFunction, readonly Remark[]>): void {
    const { remarks, diagnostics } = this.settings;
    for (const [fn, entry] of this.entries) {
      for (const remark of [...entry.remarks, ...(elsewhere.get(fn) ?? [])]) remarks?.push(remark);
      diagnostics.all.push(...entry.diagnostics);
      if (entry.failure) throw entry.failure.error;
    }
  }
}
