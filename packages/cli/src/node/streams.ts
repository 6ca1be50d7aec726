/** The standard streams, without Node's buffering: a simulated program reads and writes them in mid-step. */
import { readSync, writeSync } from "node:fs";
import { fail } from "@passloom/ir";
import { codeOf, reasonOf } from "./system-errors.ts";

const largestInput = 1 << 27;

export function write(stream: 1 | 2, content: string | Uint8Array): void {
  const bytes = typeof content === "string" ? Buffer.from(content) : content;
  try {
    for (let done = 0; done < bytes.length; ) done += patiently(() => writeSync(stream, bytes, done));
  } catch (error) {
    if (stream === 2) return;
    // The reader has seen all that it wants, as `head` has.
    if (codeOf(error) === "EPIPE") process.exit(0);
    fail(`cannot write to standard output: ${reasonOf(error)}`);
  }
}

/** Gives 0 at the end of the input, and if there is none. */
export function read(buffer: Uint8Array): number {
  try {
    return patiently(() => readSync(0, buffer));
  } catch {
    return 0;
  }
}

export function readAll(): Uint8Array {
  const chunks: Uint8Array[] = [];
  const buffer = new Uint8Array(1 << 16);
  for (let count = read(buffer), total = count; count > 0; count = read(buffer), total += count) {
    if (total > largestInput) fail(`standard input is larger than ${largestInput >> 20} MB`);
    chunks.push(buffer.slice(0, count));
  }
  return Buffer.concat(chunks);
}

/** Another process may have left a shared pipe or terminal non-blocking. */
function patiently(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if (codeOf(error) !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}
