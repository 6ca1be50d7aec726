/** Keeps the worker. Nothing can interrupt a worker's code, so one that is in the way is ended and replaced. */
import type { Job, Report } from "../model/messages.ts";
import { Results } from "../model/results.ts";

/** For one compile, or one run. */
const limitSeconds = 30;
/** How long a new job waits for an old one, since a fresh worker starts slowly. */
const graceSeconds = 2;

export class Compiler {
  private worker: Worker | null = null;
  private running: Results | null = null;
  private waiting: Results | null = null;
  private timer = 0;

  /** `onProgress` hears only of the latest job. */
  constructor(
    private readonly script: URL,
    private readonly onProgress: (results: Results) => void,
  ) {}

  submit(job: Job): void {
    const results = new Results(job);
    if (!this.running) this.start(results);
    else {
      if (!this.waiting) this.endAfter(graceSeconds);
      this.waiting = results;
    }
    this.onProgress(results);
  }

  stop(reason: string): void {
    const latest = this.waiting ?? this.running;
    this.waiting = null;
    this.running = latest;
    if (latest) this.end(reason);
  }

  private start(results: Results): void {
    this.running = results;
    this.worker ??= this.spawn();
    this.worker.postMessage(results.job);
    this.endAfter(limitSeconds);
  }

  private spawn(): Worker {
    const worker = new Worker(this.script, { type: "module" });
    worker.onmessage = ({ data }: MessageEvent<Report>) => worker === this.worker && this.hear(data);
    worker.onerror = ({ message }) =>
      worker === this.worker && this.end(`The compiler failed: ${message ?? "its files could not be loaded"}.`);
    return worker;
  }

  private hear(report: Report): void {
    this.running?.add(report);
    if (!this.waiting && report.kind !== "printed") this.endAfter(limitSeconds);
    this.moveOn();
  }

  private endAfter(seconds: number): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.end(`Stopped after ${seconds} seconds.`), seconds * 1000);
  }

  private end(reason: string): void {
    this.worker?.terminate();
    this.worker = null;
    this.running?.interrupt(reason);
    this.moveOn();
  }

  private moveOn(): void {
    const { running, waiting } = this;
    if (running && !waiting) this.onProgress(running);
    if (!running?.isDone) return;
    clearTimeout(this.timer);
    this.running = this.waiting = null;
    if (waiting) this.start(waiting);
  }
}
