/** One direction of a line that loses some frames and damages others. */
import type { Reply } from "./endpoint.ts";
import { FrameDecoder, type Framer } from "./framer.ts";

export interface Faults {
  /** The chances that a frame is lost, and that one of its bits is inverted. */
  readonly loss: number;
  readonly damage: number;
}

export type Fate = "sent" | "lost" | "damaged";

/** Gives numbers from 0 up to 1, by Ettinger's Mulberry32. */
export function seeded(seed: number): () => number {
  let state = seed | 0;
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
}

export class Wire {
  readonly counts: Record<Fate, number> = { sent: 0, lost: 0, damaged: 0 };
  /** Finds where each frame ends, before any harm is done. */
  readonly monitor: FrameDecoder;
  /** What arrives in each of the coming turns. */
  private readonly inFlight: number[][];
  private frame: number[] = [];

  constructor(
    framer: Framer,
    delay: number,
    private readonly faults: Faults,
    private readonly random: () => number,
    private readonly onFrame: (frame: Uint8Array, fate: Fate) => void,
  ) {
    this.monitor = new FrameDecoder(framer);
    this.inFlight = Array.from({ length: delay }, () => []);
  }

  /** A frame's bytes are held until its last has come. */
  send({ output, idle }: Reply): void {
    let [bytes, start] = [[] as number[], 0];
    this.monitor.decode(output, (frame, used) => {
      bytes = bytes.concat(this.afterFaults(frame, [...this.frame, ...output.subarray(start, used)]));
      [this.frame, start] = [[], used];
    });
    this.frame.push(...output.subarray(start));
    this.monitor.decode(idle, () => {});
    this.inFlight.push(idle.length > 0 ? bytes.concat(this.frame.splice(0), [...idle]) : bytes);
  }

  receive(): Uint8Array {
    return Uint8Array.from(this.inFlight.shift() ?? []);
  }

  private afterFaults(frame: Uint8Array, bytes: number[]): number[] {
    const { loss, damage } = this.faults;
    const chance = this.random();
    const fate = chance < loss ? "lost" : chance < loss + damage ? "damaged" : "sent";
    this.counts[fate]++;
    this.onFrame(frame, fate);
    if (fate === "damaged") bytes[Math.floor(this.random() * bytes.length)] ^= 1 << Math.floor(this.random() * 8);
    return fate === "lost" ? [] : bytes;
  }
}
