import { existsSync, readdirSync, readFileSync } from "node:fs";
import { readProtocol } from "../src/describe/index.ts";
import { FrameDecoder, FrameEncoder, hexOf, load } from "../src/host/index.ts";

const folder = new URL("../../../protocols/", import.meta.url);

export const shippedNames = readdirSync(folder).map((file) => file.replace(/\.yaml$/, ""));

export const library = {
  shipped(name) {
    const path = new URL(`${name}.yaml`, folder);
    return existsSync(path) ? { path: `${name}.yaml`, text: readFileSync(path, "utf8") } : null;
  },
  read: () => null,
};

const known = new Map();

/** `source` is a shipped name with its options, or the text of a description. */
export function protocolOf(source, settings = {}) {
  const key = source + JSON.stringify(settings);
  const [name, ...options] = source.includes(":") ? [null] : source.split("+");
  const file = name ? library.shipped(name) : { path: "p.yaml", text: source };
  if (!known.has(key))
    known.set(key, readProtocol(file, { library, options, settings: new Map(Object.entries(settings)) }));
  return known.get(key);
}

const loaded = { speed: new Map(), size: new Map() };

export function codeOf(protocol, goal = "speed") {
  if (!loaded[goal].has(protocol)) loaded[goal].set(protocol, load(protocol, goal));
  return loaded[goal].get(protocol);
}

export const bytesOf = (hex) => Uint8Array.from(Buffer.from(hex.replace(/\s/g, ""), "hex"));

/** From frames in hex to the line in hex. */
export function encoded(protocol, frames, goal = "speed") {
  const encoder = new FrameEncoder(codeOf(protocol, goal));
  return frames.map((frame) => hexOf(encoder.encode(bytesOf(frame)))).join("");
}

export function decoded(protocol, line, goal = "speed", pieceSize = () => 1 << 20) {
  const [decoder, frames, bytes] = [new FrameDecoder(codeOf(protocol, goal)), [], bytesOf(line)];
  for (let at = 0, size = 0; at < bytes.length; at += size) {
    size = pieceSize();
    decoder.decode(bytes.subarray(at, at + size), (frame) => frames.push(hexOf(frame)));
  }
  decoder.end();
  return { frames, dropped: Object.fromEntries(decoder.dropped(protocol)) };
}

/** The bits of a line in the order in which they are sent, and back, with ones to fill the last byte. */
export const bitsOf = (hex) =>
  [...bytesOf(hex)].map((byte) => [...byte.toString(2).padStart(8, "0")].reverse().join("")).join("");
export const lineOf = (bits) =>
  hexOf(
    Uint8Array.from(bits.match(/.{1,8}/g), (byte) => Number.parseInt([...byte.padEnd(8, "1")].reverse().join(""), 2)),
  );

/** A generated station that is driven a frame at a time. */
export class Station {
  delivered = [];

  constructor(protocol, variables = {}, node = null) {
    this.protocol = protocol;
    this.code = codeOf(protocol);
    this.own = this.code.new_station();
    this.self = node ? [this.own, node] : [this.own];
    this.code.station_init(this.own);
    Object.assign(this.own.variables, variables);
    this.monitor = new FrameDecoder(this.code);
  }

  get state() {
    return this.protocol.procedure.states[this.own.state];
  }

  /** Those given since it was last asked. */
  signals() {
    const names = this.protocol.procedure.signals.filter((_, bit) => (this.own.signals >> bit) & 1);
    this.own.signals = 0;
    return names;
  }

  request(name) {
    this.code[`request_${name}`](...this.self);
  }

  tick(milliseconds) {
    this.code.station_tick(...this.self, milliseconds);
  }

  queue(hex) {
    return this.code.station_send(this.own, bytesOf(hex), 0, bytesOf(hex).length);
  }

  hearLine(line) {
    const { own } = this;
    const bytes = bytesOf(line);
    for (let used = 0; used < bytes.length; ) {
      used += this.code.station_input(...this.self, bytes, used, bytes.length - used);
      if (own.delivered)
        this.delivered.push(hexOf(own.decoder.frame.subarray(own.data_start, own.data_start + own.data_length)));
    }
  }

  hear(...frames) {
    for (const frame of frames) this.hearLine(encoded(this.protocol, [frame]));
  }

  /** What it has ready for the line, as the line's bytes in hex. */
  sayLine() {
    const output = new Uint8Array(4096);
    return hexOf(output.subarray(0, this.code.station_output(...this.self, output, 0, output.length)));
  }

  /** Every frame that it has to send. */
  say() {
    const frames = [];
    for (let line = this.sayLine(); line; line = this.sayLine())
      this.monitor.decode(bytesOf(line), (frame) => frames.push(hexOf(frame)));
    return frames;
  }
}
