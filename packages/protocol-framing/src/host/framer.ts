/** Runs the JavaScript that is generated for a protocol. The host has no framer of its own. */
import { scriptOf } from "../print/javascript.ts";
import type { Goal } from "../print/portable.ts";
import type { Protocol } from "../protocol.ts";

export type Fields = Readonly<Record<string, number | ArrayLike<number>>>;

export interface DecoderState {
  readonly ready: number;
  readonly length: number;
  readonly frames: number;
  readonly dropped: Uint32Array;
  readonly fields: Fields;
  readonly frame: Uint8Array;
}

/** The exports that every generated module has. */
export interface Framer {
  readonly OVERHEAD: number;
  new_decoder(): DecoderState;
  decoder_init(decoder: DecoderState): void;
  decode(decoder: DecoderState, input: Uint8Array, at: number, count: number): number;
  decode_end(decoder: DecoderState): void;
  new_encoder(): object;
  encoder_init(encoder: object): void;
  encode(encoder: object, data: Uint8Array, at: number, count: number, output: Uint8Array, to: number): number;
  encode_end(encoder: object, output: Uint8Array, to: number): number;
  encode_idle(encoder: object, output: Uint8Array, to: number): number;
}

export function load<Exports extends Framer = Framer>(protocol: Protocol, goal: Goal = "speed"): Exports {
  const { body, exports } = scriptOf({ form: "protocol", protocol, prefix: "host" }, goal);
  return new Function(`"use strict";\n${body}\nreturn { ${exports.join(", ")} };`)();
}

export class FrameEncoder {
  private readonly state: object;
  private output = new Uint8Array(0);

  constructor(private readonly framer: Framer) {
    this.state = framer.new_encoder();
    framer.encoder_init(this.state);
  }

  /** The line's bytes, which last until the next call. */
  encode(frame: Uint8Array): Uint8Array {
    const { framer, state } = this;
    const room = 2 * frame.length + framer.OVERHEAD;
    if (this.output.length < room) this.output = new Uint8Array(2 * room);
    const written = framer.encode(state, frame, 0, frame.length, this.output, 0);
    return this.output.subarray(0, written + framer.encode_end(state, this.output, written));
  }
}

export class FrameDecoder {
  readonly state: DecoderState;

  constructor(private readonly framer: Framer) {
    this.state = framer.new_decoder();
    framer.decoder_init(this.state);
  }

  /** `take` hears of each good frame, which lasts until it returns, and of how many of the bytes had been used by then. */
  decode(bytes: Uint8Array, take: (frame: Uint8Array, used: number) => void): void {
    const { framer, state } = this;
    for (let used = 0; used < bytes.length; ) {
      used += framer.decode(state, bytes, used, bytes.length - used);
      if (state.ready) take(state.frame.subarray(0, state.length), used);
    }
  }

  end(): void {
    this.framer.decode_end(this.state);
  }

  /** The counts that are not zero, by cause. */
  dropped({ causes }: Protocol): [cause: string, count: number][] {
    return causes
      .map((cause, index): [string, number] => [cause, this.state.dropped[index + 1]])
      .filter(([, count]) => count);
  }
}
