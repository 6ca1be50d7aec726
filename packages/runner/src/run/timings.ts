interface Entry {
  milliseconds: number;
  runs: number;
}

/** Adds up the time that each pass takes. */
export class Timings {
  private readonly entries = new Map<string, Entry>();

  measure<Result>(name: string, work: () => Result): Result {
    const entry = this.entries.get(name) ?? { milliseconds: 0, runs: 0 };
    this.entries.set(name, entry);
    const start = performance.now();
    try {
      return work();
    } finally {
      entry.milliseconds += performance.now() - start;
      entry.runs++;
    }
  }

  /** A table, slowest first. */
  report(): string {
    const entries = [...this.entries].sort(([, a], [, b]) => b.milliseconds - a.milliseconds);
    const total = entries.reduce((sum, [, entry]) => sum + entry.milliseconds, 0);
    const row = (time: string, share: string, runs: string, name: string): string =>
      `${time.padStart(10)}${share.padStart(8)}${runs.padStart(8)}  ${name}\n`;
    const rows = entries.map(([name, { milliseconds, runs }]) =>
      row(milliseconds.toFixed(1), `${((100 * milliseconds) / (total || 1)).toFixed(1)}%`, String(runs), name),
    );
    return row("ms", "share", "runs", "pass") + rows.join("") + row(total.toFixed(1), "", "", "total");
  }
}
