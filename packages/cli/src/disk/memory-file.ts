import type { OpenFile } from "@passloom/simulator";

/** A file for a simulated program, which starts as a copy of some bytes. */
export class MemoryFile implements OpenFile {
  private bytes: Uint8Array;
  private length: number;

  constructor(bytes: Uint8Array = new Uint8Array()) {
    this.bytes = new Uint8Array(bytes);
    this.length = bytes.length;
  }

  read(buffer: Uint8Array, position: number): number {
    const part = this.bytes.subarray(position, Math.min(position + buffer.length, this.length));
    buffer.set(part);
    return part.length;
  }

  write(part: Uint8Array, position: number): number {
    this.length = Math.max(this.length, position + part.length);
    if (this.length > this.bytes.length) {
      const larger = new Uint8Array(2 * this.length);
      larger.set(this.bytes);
      this.bytes = larger;
    }
    this.bytes.set(part, position);
    return part.length;
  }

  size(): number {
    return this.length;
  }

  close(): void {}

  contents(): Uint8Array {
    return this.bytes.subarray(0, this.length);
  }
}
