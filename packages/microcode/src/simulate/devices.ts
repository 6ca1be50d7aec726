/** The simulator's own devices, which are the last words of main memory. No real D0 had them. */
import { octal } from "../format.ts";
import { Stop } from "./stop.ts";

export const firstDeviceAddress = 0o177760;
const ports = { sleep: 0o177773, input: 0o177774, errors: 0o177775, output: 0o177776, exit: 0o177777 };
const bufferSize = 4096;

export interface Console {
  /** Stream 1 is standard output, and 2 standard error. */
  readonly write?: (stream: 1 | 2, bytes: Uint8Array) => void;
  /** The next byte of standard input, or -1 at its end. */
  readonly read?: () => number;
}

export class Devices {
  /** Null until the program exits. */
  status: number | null = null;
  /** For each task, the cycle from which it asks for the processor. */
  readonly wakesAt = new Float64Array(16).fill(Number.POSITIVE_INFINITY);
  private stream: 1 | 2 = 1;
  private pending: number[] = [];

  constructor(private readonly console: Console) {}

  fetch(address: number): number {
    if (address !== ports.input) throw new Stop("unmapped", `no device answers a fetch from ${octal(address)}`);
    this.flush();
    return (this.console.read?.() ?? -1) & 0xffff;
  }

  store(address: number, value: number, task: number, now: number): void {
    if (address === ports.output || address === ports.errors)
      this.print(address === ports.output ? 1 : 2, value & 0xff);
    else if (address === ports.exit) this.status = value & 0xff;
    else if (address === ports.sleep) this.wakesAt[task] = value === 0 ? Number.POSITIVE_INFINITY : now + value;
    else throw new Stop("unmapped", `no device answers a store to ${octal(address)}`);
  }

  flush(): void {
    if (this.pending.length === 0) return;
    const bytes = Uint8Array.from(this.pending);
    this.pending = [];
    this.console.write?.(this.stream, bytes);
  }

  private print(stream: 1 | 2, byte: number): void {
    if (stream !== this.stream) this.flush();
    this.stream = stream;
    if (this.pending.push(byte) === bufferSize || byte === 10) this.flush();
  }
}
