/** What the devices share. Each has four registers, and asks for an interrupt while an enabled bit of its status is set. */

/** There is no real clock to go by, so every processor is taken to run at 10 MHz. Devices count time in its cycles. */
export const cyclesPerSecond = 10_000_000;

export abstract class Device {
  enabled = 0;
  handler = 0;

  abstract get status(): number;
  abstract readData(): number;
  abstract writeData(value: number, now: number): void;

  /** The time at which its status next changes by itself. */
  get nextEvent(): number {
    return Number.POSITIVE_INFINITY;
  }

  get isRequesting(): boolean {
    return (this.status & this.enabled) !== 0;
  }

  /** Lets all happen that is due by now. */
  advance(_now: number): void {}

  /** Hears that the program has read or written one of its registers. */
  touch(_now: number): void {}

  /** Writing to the status clears those of the given bits that record an event. */
  clear(_bits: number): void {}
}
