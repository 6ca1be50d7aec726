import { cyclesPerSecond, Device } from "./device.ts";

/** Writing the data sets a period in microseconds, and 0 stops it. Reading takes the number of periods that have ended. */
export class Timer extends Device {
  private period = 0;
  private due = Number.POSITIVE_INFINITY;
  private ended = 0;

  get status(): number {
    return Number(this.ended > 0);
  }

  override get nextEvent(): number {
    return this.due;
  }

  readData(): number {
    const { ended } = this;
    this.ended = 0;
    return ended;
  }

  writeData(microseconds: number, now: number): void {
    this.period = (microseconds * cyclesPerSecond) / 1e6;
    this.due = microseconds > 0 ? now + this.period : Number.POSITIVE_INFINITY;
    this.ended = 0;
  }

  override advance(now: number): void {
    if (now < this.due) return;
    const periods = Math.floor((now - this.due) / this.period) + 1;
    this.ended += periods;
    this.due += periods * this.period;
  }
}
