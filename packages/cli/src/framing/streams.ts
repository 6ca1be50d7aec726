/** What `frame encode` and `frame decode` do. Each takes its input a piece at a time, and holds one frame. */
import { fail, type Position } from "@passloom/ir";
import type { Protocol } from "@passloom/protocol-framing";
import {
  describeFields,
  FrameDecoder,
  FrameEncoder,
  HexReader,
  hexOf,
  isCapture,
  load,
  type Packet,
  PcapReader,
  pcapHeader,
  pcapRecord,
} from "@passloom/protocol-framing/host";
import type { FrameOptions } from "../flags/frame-flags.ts";

export interface Streams {
  readonly inputName: string;
  /** The first piece has 12 bytes, if there are that many. Each lasts until the next is asked for. */
  readonly pieces: Iterable<Uint8Array>;
  write(content: Uint8Array | string): void;
  log(text: string): void;
}

interface Reader {
  push(bytes: Uint8Array): void;
  end(): void;
}

export function encodeStream(protocol: Protocol, streams: Streams): void {
  const { shortest, longest } = protocol;
  const encoder = new FrameEncoder(load(protocol));
  const encode = (frame: Uint8Array, position: Position | null, what = "this"): void => {
    if (frame.length >= shortest && frame.length <= longest) streams.write(encoder.encode(frame));
    else
      fail(
        `a frame of '${protocol.name}' has ${shortest} to ${longest} bytes, but ${what} has ${frame.length}`,
        position,
      );
  };
  const fromCapture = ({ bytes }: Packet, number: number): void => encode(bytes, null, `packet ${number}`);
  feed(protocol, streams, new HexReader(streams.inputName, longest, encode), fromCapture);
}

export function decodeStream(protocol: Protocol, options: FrameOptions, streams: Streams): void {
  const framer = load(protocol);
  const [encoder, decoder] = [new FrameEncoder(framer), new FrameDecoder(framer)];
  const linkType = options.linkType ?? protocol.capture.type;
  const prefix = linkType === protocol.capture.type ? protocol.capture.prefix : [];
  let microseconds = 0;
  const show = (bytes: Uint8Array): void => {
    if (options.writesCapture) streams.write(pcapRecord({ bytes, microseconds }, prefix));
    else
      streams.write(`${options.showsFields ? describeFields(protocol, decoder.state.fields, bytes) : hexOf(bytes)}\n`);
  };
  // A captured frame goes through the line's code too, and so is judged and counted like any other.
  const fromCapture = (packet: Packet): void => {
    microseconds = packet.microseconds;
    decoder.decode(encoder.encode(packet.bytes), show);
  };
  if (options.writesCapture) streams.write(pcapHeader(linkType));
  feed(protocol, streams, { push: (bytes) => decoder.decode(bytes, show), end: () => decoder.end() }, fromCapture);

  const dropped = decoder.dropped(protocol);
  const total = dropped.reduce((sum, [, count]) => sum + count, 0);
  const causes = dropped.map(([cause, count]) => `  ${cause}: ${count}\n`).join("");
  if (total > 0) streams.log(`dropped ${total} of ${total + decoder.state.frames} frames\n${causes}`);
}

/** Gives the input to `plain`, unless it is a capture. */
function feed(
  protocol: Protocol,
  streams: Streams,
  plain: Reader,
  take: (packet: Packet, number: number) => void,
): void {
  const { type, prefix, skips } = protocol.capture;
  let [reader, count, cut]: [Reader | null, number, number] = [null, 0, 0];
  const capture = new PcapReader(streams.inputName, (packet, linkType) => {
    cut += Number(packet.isCut);
    take(
      { ...packet, bytes: packet.bytes.subarray(linkType === type ? prefix.length : (skips.get(linkType) ?? 0)) },
      ++count,
    );
  });
  for (const piece of streams.pieces) {
    reader ??= isCapture(piece) ? capture : plain;
    reader.push(piece);
  }
  reader?.end();
  if (cut > 0) streams.log(`passloom: warning: the capture has only the start of ${cut} of its ${count} frames\n`);
}
