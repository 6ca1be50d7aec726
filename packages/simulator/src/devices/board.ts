/**
 * The devices, their registers in memory, and their interrupts. Time moves for them only at a poll, which comes after a
 * count of instructions, so a run repeats exactly however it is translated.
 */
import type { Interrupt } from "@passloom/machine";
import { hex, ProcessorFault } from "../fault.ts";
import type { Bus } from "../processor/memory.ts";
import type { Processor, Surroundings } from "../processor/processor.ts";
import { holds, perform } from "../processor/transfers.ts";
import type { Device } from "./device.ts";
import { Serial, type SerialLine } from "./serial.ts";
import { Timer } from "./timer.ts";
import { TrapUnit } from "./trap-unit.ts";

export const serialCount = 4;
const registers = ["data", "status", "enabled", "handler"] as const;
/** In instructions. Polls are close while the program works the devices, and then twice as far apart each time. */
const slices = { shortest: 16, longestWithLines: 256, longest: 16_384 };

export class Board implements Bus, Surroundings {
  /** In the gap above the stack. The devices' registers come first, and then the number of the last to interrupt. */
  readonly address: number;
  private readonly traps = new TrapUnit();
  private readonly devices: readonly Device[];
  private readonly wordUnits: number;
  private readonly longestSlice: number;
  private slice = slices.shortest;
  private now: number;
  private source = 0;
  private idleCycles = 0;
  private isAsleep = false;
  /** The wakeup-waiting switch: there has been an interrupt since the program last asked to sleep. */
  private hasInterrupted = false;

  constructor(
    private readonly processor: Processor,
    private readonly interrupt: Interrupt,
    lines: readonly SerialLine[],
  ) {
    const { memory, machine } = processor;
    const serials = Array.from({ length: serialCount }, (_, index) => new Serial(lines[index] ?? {}));
    this.devices = [this.traps, new Timer(), new Timer(), ...serials];
    this.address = 2 ** memory.addressBits - Math.min(2 * memory.pageUnits, 2 ** memory.addressBits / 256);
    this.wordUnits = machine.layout.pointer.bits / machine.layout.unitBits;
    this.longestSlice = lines.length > 0 ? slices.longestWithLines : slices.longest;
    this.now = processor.cycles;
    memory.bus = this;
    perform(processor, interrupt.supervisor);
    processor.attendTo(this);
  }

  /** Skips to the next event. False if none of the devices in the mask can ever interrupt again. */
  sleep(mask: number): boolean {
    const isComing = (it: Device): boolean => it.isRequesting || (it.enabled !== 0 && Number.isFinite(it.nextEvent));
    const wasInterrupted = this.hasInterrupted;
    this.hasInterrupted = false;
    this.isAsleep = !wasInterrupted && this.devices.some((device, index) => mask & (1 << index) && isComing(device));
    this.processor.attendTo(this);
    return wasInterrupted || this.isAsleep;
  }

  poll(): number {
    const { processor, devices } = this;
    if (this.isAsleep && !devices.some((it) => it.isRequesting)) {
      const wait = Math.max(0, this.nextEvent() - processor.cycles);
      this.idleCycles += wait;
      processor.spend(wait);
    }
    this.isAsleep = false;
    this.now = processor.cycles;
    for (const device of devices) device.advance(this.now);
    const requester = devices.find((it) => it.isRequesting);
    if (requester && processor.pipeline.isRestartable && this.isAllowed()) this.deliver(requester);
    if (requester) return 1;
    const pace = Math.max(1, (this.now - this.idleCycles) / (processor.instructions + 1));
    const slice = this.slice;
    this.slice = Math.min(2 * slice, this.longestSlice);
    return Math.min(slice, Math.ceil((this.nextEvent() - this.now) / pace));
  }

  handles(fault: ProcessorFault): boolean {
    const { registers, memory, machine } = this.processor;
    const frame = Number(registers.get(machine.system.stackPointer)) - 4 * this.wordUnits;
    if (!this.isAllowed() || !memory.allows("write", frame) || !this.traps.records(fault)) return false;
    this.deliver(this.traps);
    return true;
  }

  holds(address: number): boolean {
    const word = this.wordAt(address);
    return word >= 0 && word < this.devices.length * registers.length + 1;
  }

  read(address: number, units: number): number {
    const [device, register] = this.reach(address, units);
    if (!device) return this.source;
    if (device instanceof Serial) this.slice = slices.shortest;
    return (register === "data" ? device.readData() : device[register]) | 0;
  }

  write(address: number, units: number, value: number): void {
    const [device, register] = this.reach(address, units);
    this.slice = slices.shortest;
    if (register === "data") device?.writeData(value >>> 0, this.now);
    else if (register === "status") device?.clear(value);
    else if (device) device[register] = value >>> 0;
  }

  private reach(address: number, units: number): [Device | undefined, (typeof registers)[number]] {
    const word = this.wordAt(address);
    if (units !== this.wordUnits || !Number.isInteger(word)) {
      throw new ProcessorFault("misaligned", `partial access to the device register at ${hex(address)}`);
    }
    const device = this.devices.at(Math.floor(word / registers.length));
    device?.touch(this.now);
    return [device, registers[word % registers.length]];
  }

  private wordAt(address: number): number {
    return (((address & this.processor.memory.addressMask) >>> 0) - this.address) / this.wordUnits;
  }

  private nextEvent(): number {
    return this.devices.reduce((soonest, { nextEvent }) => Math.min(soonest, nextEvent), Number.POSITIVE_INFINITY);
  }

  private isAllowed(): boolean {
    return holds(this.processor, this.interrupt.allowed);
  }

  private deliver(device: Device): void {
    this.source = this.devices.indexOf(device);
    if (device.handler === 0) throw new ProcessorFault("trap", `device ${this.source} interrupts, and has no handler`);
    this.hasInterrupted = true;
    this.processor.pipeline.flush();
    perform(this.processor, this.interrupt.effect, device.handler);
  }
}
