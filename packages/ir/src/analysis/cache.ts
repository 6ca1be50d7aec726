/** An analysis is a plain function of its subject. The function itself is the key that caches and preserves it. */
export type Analysis<Subject = never, Result = unknown> = (subject: Subject) => Result;

export class AnalysisCache {
  private readonly results = new Map<Analysis, unknown>();

  /** Computes the analysis on first demand. */
  analysis<Result>(compute: Analysis<this, Result>): Result {
    let result = this.results.get(compute);
    if (result === undefined) {
      result = compute(this);
      this.results.set(compute, result);
    }
    return result as Result;
  }

  /** The runner calls this after a pass that changed something; a pass calls it to look again after its own edits. */
  forgetAnalyses(preserved: readonly Analysis[] = []): void {
    for (const analysis of this.results.keys()) if (!preserved.includes(analysis)) this.results.delete(analysis);
  }
}
