/** One end of a link, as the line sees it, and the endpoint that runs the generated JavaScript. */
import type { Procedure } from "../procedure.ts";
import type { Protocol } from "../protocol.ts";
import { type DecoderState, type Framer, load } from "./framer.ts";

/** A slice of time. */
export interface Turn {
  readonly milliseconds: number;
  readonly input: Uint8Array;
  /** Pieces of data to queue, as long as there is room. */
  readonly offers: readonly Uint8Array[];
  /** How many bytes the line takes. */
  readonly room: number;
}

export interface Reply {
  readonly delivered: readonly Uint8Array[];
  readonly accepted: number;
  readonly signals: number;
  readonly queued: number;
  readonly output: Uint8Array;
  /** What fills the rest of the room. */
  readonly idle: Uint8Array;
}

export type Endpoint = (turn: Turn) => Reply;

interface Station {
  signals: number;
  readonly delivered: number;
  readonly data_start: number;
  readonly data_length: number;
  readonly queued: number;
  readonly encoder: object;
  readonly decoder: DecoderState;
}

/** The functions that run rules take the node too, if the procedure has one. */
type Generated = Framer & Readonly<Record<string, (...args: unknown[]) => never>>;

export function hostEndpoint(protocol: Protocol, requests: readonly string[]): Endpoint {
  const code = load<Generated>(protocol);
  const station: Station = code.new_station();
  const self = (protocol.procedure as Procedure).shared.length > 0 ? [station, code.new_node()] : [station];
  code.station_init(station);
  code.node_init?.(self[1]);
  for (const request of requests) code[`request_${request}`](...self);

  return ({ milliseconds, input, offers, room }) => {
    const delivered: Uint8Array[] = [];
    code.station_tick(...self, milliseconds);
    for (let used = 0; used < input.length; ) {
      used += code.station_input(...self, input, used, input.length - used);
      const { data_start: start, data_length: length } = station;
      if (station.delivered) delivered.push(station.decoder.frame.slice(start, start + length));
    }
    const refused = offers.findIndex((offer) => code.station_send(station, offer, 0, offer.length) === 0);
    const line = new Uint8Array(room);
    let length = 0;
    for (let count = 1; count > 0 && length < room; length += count) {
      count = code.station_output(...self, line, length, room - length);
    }
    for (let at = length; at < room; at++) code.encode_idle(station.encoder, line, at);
    const { signals, queued } = station;
    station.signals = 0;
    const accepted = refused < 0 ? offers.length : refused;
    return { delivered, accepted, signals, queued, output: line.subarray(0, length), idle: line.subarray(length) };
  };
}
