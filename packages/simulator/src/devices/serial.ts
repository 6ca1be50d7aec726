import { cyclesPerSecond, Device } from "./device.ts";

/** The far end of a serial line. */
export interface SerialLine {
  /** These arrive without a gap, from when the program first touches the device. */
  readonly input?: Uint8Array;
  readonly output?: (byte: number) => void;
  /** In bits a second, with 8 to a byte. The default is 9,600. */
  readonly rate?: number;
}

const bits = { received: 1, canSend: 2, ended: 4, overrun: 8 };
const fifoSize = 16;
const never = Number.POSITIVE_INFINITY;

/** A synchronous line. Reading the data takes a byte that has arrived, and writing sends one. */
export class Serial extends Device {
  private readonly input: Uint8Array;
  private readonly byteTime: number;
  private readonly fifo: number[] = [];
  private arrived = 0;
  private nextArrival = never;
  private endOfSending = never;
  private hasOverrun = false;

  constructor(private readonly line: SerialLine) {
    super();
    this.input = line.input ?? new Uint8Array();
    this.byteTime = Math.ceil((8 * cyclesPerSecond) / (line.rate ?? 9600));
  }

  get status(): number {
    const incoming = this.fifo.length > 0 ? bits.received : this.arrived === this.input.length ? bits.ended : 0;
    return incoming | (this.endOfSending === never ? bits.canSend : 0) | (this.hasOverrun ? bits.overrun : 0);
  }

  override get nextEvent(): number {
    return Math.min(this.nextArrival, this.endOfSending);
  }

  readData(): number {
    return this.fifo.shift() ?? 0;
  }

  /** A byte that is written while the last is still being sent is lost. */
  writeData(value: number, now: number): void {
    if (this.endOfSending !== never) {
      this.hasOverrun = true;
      return;
    }
    this.line.output?.(value & 0xff);
    this.endOfSending = now + this.byteTime;
  }

  override advance(now: number): void {
    if (this.endOfSending <= now) this.endOfSending = never;
    while (this.nextArrival <= now) {
      const byte = this.input[this.arrived++];
      if (this.fifo.length < fifoSize) this.fifo.push(byte);
      else this.hasOverrun = true;
      this.nextArrival = this.arrived < this.input.length ? this.nextArrival + this.byteTime : never;
    }
  }

  override touch(now: number): void {
    if (this.nextArrival === never && this.arrived < this.input.length) this.nextArrival = now + this.byteTime;
  }

  override clear(cleared: number): void {
    if (cleared & bits.overrun) this.hasOverrun = false;
  }
}
