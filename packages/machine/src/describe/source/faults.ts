import { type Diagnostic, formatDiagnostic, InputError } from "@passloom/ir";

/** Lets compilation go on after a faulty entry, so that one run reports many. */
export class Faults {
  /** By their text, since every member of a family repeats the family's fault. */
  private readonly found = new Map<string, Diagnostic>();

  /** The results for those items that have no fault. */
  map<Item, Result>(items: Iterable<Item>, read: (item: Item) => Result): Result[] {
    const results: Result[] = [];
    for (const item of items) {
      try {
        results.push(read(item));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        for (const diagnostic of error.diagnostics) this.found.set(formatDiagnostic(diagnostic), diagnostic);
      }
    }
    return results;
  }

  /** Ends a stage whose faults would only be echoed by the next. */
  throwIfAny(): void {
    if (this.found.size > 0) throw new InputError([...this.found.values()]);
  }
}
