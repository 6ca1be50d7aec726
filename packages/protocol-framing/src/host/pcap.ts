/** Reads captures, as pcap or pcapng, a piece at a time; and writes pcap. */
import { fail } from "@passloom/ir";

export interface Packet {
  readonly bytes: Uint8Array;
  readonly microseconds: number;
  /** Whether the capture kept only its start. */
  readonly isCut?: boolean;
}

const magic = { microseconds: 0xa1b2c3d4, nanoseconds: 0xa1b23c4d, section: 0x0a0d0d0a, order: 0x1a2b3c4d };
const blocks = { interface: 1, simplePacket: 3, packet: 6 };
const resolutionOption = 9;
const longestRecord = 1 << 24;

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Needs the file's first 12 bytes. */
export function isCapture(start: Uint8Array): boolean {
  const has = (at: number, value: number): boolean =>
    start.length >= at + 4 && [true, false].some((order) => viewOf(start).getUint32(at, order) === value);
  return has(0, magic.microseconds) || has(0, magic.nanoseconds) || (has(0, magic.section) && has(8, magic.order));
}

export class PcapReader {
  private held = new Uint8Array(0);
  private format: "pcap" | "pcapng" | null = null;
  private isLittleEndian = true;
  /** The link type and the ticks in a microsecond, for each interface. */
  private interfaces: { type: number; ticks: number }[] = [];

  constructor(
    private readonly path: string,
    private readonly take: (packet: Packet, linkType: number) => void,
  ) {}

  push(bytes: Uint8Array): void {
    let rest = new Uint8Array(this.held.length + bytes.length);
    rest.set(this.held);
    rest.set(bytes, this.held.length);
    while (rest.length >= 12) {
      const size = this.sizeOfNext(rest);
      if (size > longestRecord || size < 12) this.damaged();
      if (size > rest.length) break;
      this.record(rest.subarray(0, size));
      rest = rest.subarray(size);
    }
    this.held = rest;
  }

  end(): void {
    if (this.held.length > 0) fail(`the capture '${this.path}' ends in the middle of a record`);
  }

  private sizeOfNext(bytes: Uint8Array): number {
    if (this.format !== "pcap" && this.word(bytes, 0) === magic.section) {
      this.isLittleEndian = viewOf(bytes).getUint32(8, true) === magic.order;
      [this.format, this.interfaces] = ["pcapng", []];
    }
    if (this.format === null) return 24;
    return this.format === "pcap" ? 16 + this.word(bytes, 8) : this.word(bytes, 4);
  }

  private record(bytes: Uint8Array): void {
    const word = (at: number): number => this.word(bytes, at);
    if (this.format === null) {
      [this.format, this.isLittleEndian] = ["pcap", bytes[0] !== 0xa1];
      this.interfaces = [{ type: word(20) & 0xffff, ticks: word(0) === magic.nanoseconds ? 1000 : 1 }];
    } else if (this.format === "pcap") {
      const { type, ticks } = this.interfaces[0];
      const microseconds = word(0) * 1e6 + Math.floor(word(4) / ticks);
      this.take({ bytes: bytes.subarray(16), microseconds, isCut: word(8) < word(12) }, type);
    } else if (word(0) === blocks.interface) {
      this.interfaces.push({ type: this.half(bytes, 8), ticks: this.ticksOf(bytes) });
    } else if (word(0) === blocks.packet) {
      const { type, ticks } = this.interfaces[word(8)] ?? this.damaged();
      if (word(20) > bytes.length - 32) this.damaged();
      const microseconds = Math.floor((word(12) * 2 ** 32 + word(16)) / ticks);
      this.take({ bytes: bytes.subarray(28, 28 + word(20)), microseconds, isCut: word(20) < word(24) }, type);
    } else if (word(0) === blocks.simplePacket) {
      const [{ type } = this.damaged()] = this.interfaces;
      const kept = bytes.subarray(12, Math.min(12 + word(8), bytes.length - 4));
      this.take({ bytes: kept, microseconds: 0, isCut: kept.length < word(8) }, type);
    }
  }

  private ticksOf(block: Uint8Array): number {
    for (let at = 16; at + 8 <= block.length; at += 4 + ((this.half(block, at + 2) + 3) & ~3)) {
      const power = block[at + 4];
      if (this.half(block, at) === resolutionOption) return (power & 0x80 ? 2 ** (power & 0x7f) : 10 ** power) / 1e6;
    }
    return 1;
  }

  private word(bytes: Uint8Array, at: number): number {
    return at + 4 <= bytes.length ? viewOf(bytes).getUint32(at, this.isLittleEndian) : this.damaged();
  }

  private half(bytes: Uint8Array, at: number): number {
    return viewOf(bytes).getUint16(at, this.isLittleEndian);
  }

  private damaged(): never {
    return fail(`the capture '${this.path}' is damaged`);
  }
}

function withWords(words: readonly number[], rest: Iterable<number> = []): Uint8Array {
  const bytes = Uint8Array.from([...new Array(4 * words.length).fill(0), ...rest]);
  for (const [index, word] of words.entries()) viewOf(bytes).setUint32(4 * index, word, true);
  return bytes;
}

export function pcapHeader(linkType: number): Uint8Array {
  const [version, longestPacket] = [2 | (4 << 16), 0xffff];
  return withWords([magic.microseconds, version, 0, 0, longestPacket, linkType]);
}

export function pcapRecord({ bytes, microseconds }: Packet, prefix: readonly number[] = []): Uint8Array {
  const length = prefix.length + bytes.length;
  return withWords([Math.floor(microseconds / 1e6), microseconds % 1e6, length, length], [...prefix, ...bytes]);
}
