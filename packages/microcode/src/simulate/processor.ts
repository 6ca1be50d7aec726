/** The D0, one placed word at a time. */
import { aluf, jc, octal, storeSize } from "../format.ts";
import type { MicrocodeImage } from "../image/image.ts";
import { Alu } from "./alu.ts";
import { type Decoded, decode, registerConditions } from "./decode.ts";
import { type Console, Devices, firstDeviceAddress } from "./devices.ts";
import { Bypass, Interlock } from "./hazards.ts";
import { Sequencer } from "./sequencer.ts";
import { Stop, stopUndefined } from "./stop.ts";

const cyclesPerInstruction = 2;
/** The bits of an odd base register that the manual says to keep zero. */
const reservedBaseBits = 0xc0c0;

export class MicrocodeProcessor {
  readonly registers = new Uint16Array(256);
  /** By task. */
  readonly t = new Uint16Array(16);
  readonly memory = new Uint16Array(0x10000);
  stkp = 0;
  mnbr = 0;
  instructions = 0;
  cycles = 0;
  readonly alu = new Alu();
  readonly devices: Devices;
  readonly sequencer: Sequencer;
  /** The control store, which a debugger may patch. */
  private readonly words: (number | undefined)[];
  private readonly bypass = new Bypass((register) => this.nameOf(register));
  private readonly interlock = new Interlock((register) => this.nameOf(register));
  private readonly decoded = new Array<Decoded | undefined>(storeSize).fill(undefined);

  constructor(
    readonly image: MicrocodeImage,
    console: Console = {},
  ) {
    this.devices = new Devices(console);
    this.sequencer = new Sequencer(image.entry, this.devices.wakesAt);
    this.words = image.words.slice();
    this.memory.set(image.memory);
    for (const [address, value] of image.registers) this.registers[address] = value;
  }

  /** Throws a `Stop` on a fault, and stays at the instruction that has it. */
  step(): void {
    const { address } = this.sequencer;
    this.decoded[address] ??= decode(this.words[address]);
    const it = this.decoded[address];
    const isOdd = it.jc < jc.goto && this.test(it);
    if (it.count > 0) this.reference(it, isOdd);
    else this.compute(it, isOdd);
    this.instructions++;
    this.cycles += cyclesPerInstruction;
  }

  wordAt(address: number): number | undefined {
    return this.words[address];
  }

  patch(address: number, word: number): void {
    this.words[address] = word;
    this.decoded[address] = undefined;
  }

  private test(it: Decoded): boolean {
    if (it.condition === registerConditions.negative) return this.source(it, this.addressed(it)) >= 0x8000;
    if (it.condition === registerConditions.odd) return this.source(it, this.addressed(it)) % 2 === 1;
    return this.alu.test(it.condition);
  }

  private compute(it: Decoded, isOdd: boolean): void {
    const { task } = this.sequencer;
    const read = this.addressed(it);
    // The stack wraps within its block of 16 registers, and a load goes to where the pointer ends up.
    const loaded = it.source === "stack" ? (read & 0xf0) | ((read + it.stackStep) & 15) : read;
    if (it.readsT) this.bypass.readT(task);
    if (it.readsR && read >= 0) {
      this.bypass.readR(read);
      if (it.isInterlocked) this.cycles = this.interlock.use(read, false, this.cycles);
      else this.interlock.useUnguarded(read, this.cycles);
    }
    if (it.loadsR) this.cycles = this.interlock.use(loaded, true, this.cycles);

    const whole = this.source(it, read);
    const a = ((whole << it.cycle) | (whole >> (16 - it.cycle))) & it.mask;
    const result = this.alu.operate(it.aluf, a, it.constant < 0 ? this.t[task] : it.constant, it.usesCarry, it.freezes);
    if (it.source === "stack") this.stkp = loaded;
    if (it.action !== "") this.act(it.action, a);
    this.advance(it, isOdd, a);
    if (it.loadsR) this.registers[loaded] = result;
    if (it.loadsT) this.t[task] = result;
    this.bypass.load(it.loadsR ? loaded : -1, it.loadsT ? task : -1);
  }

  private reference(it: Decoded, isOdd: boolean): void {
    const { task } = this.sequencer;
    const { count, isStore } = it;
    const base = this.addressed(it);
    const first = it.operand | (task << 4);
    if ((first + count - 1) >> 6 !== first >> 6) stopUndefined("the transfer runs past the last register of its bank");
    if (it.displacement < 0) this.bypass.readT(task);
    this.bypass.reference(base, first, isStore ? count : 0);
    for (let index = 0; index < 2; index++) this.cycles = this.interlock.use(base + index, false, this.cycles);
    for (let index = 0; index < count; index++) this.cycles = this.interlock.use(first + index, !isStore, this.cycles);
    if (it.action !== "") this.act(it.action, 0);

    const address = this.effectiveAddress(base, it.displacement < 0 ? this.t[task] : it.displacement) & -count;
    this.cycles = this.interlock.begin(first, count, isStore, this.cycles);
    if (address < firstDeviceAddress) {
      for (let index = 0; index < count; index++) {
        if (isStore) this.memory[address + index] = this.registers[first + index];
        else this.registers[first + index] = this.memory[address + index];
      }
    } else if (count > 1) throw new Stop("unmapped", `the device at ${octal(address)} takes one word at a time`);
    else if (isStore) this.devices.store(address, this.registers[first], task, this.cycles);
    else this.registers[first] = this.devices.fetch(address);
    this.alu.operate(aluf.none, 0, 0, false, it.freezes);
    if (this.devices.status === null) this.advance(it, isOdd, 0);
  }

  /** The odd register has the high bits twice: on the right for when the low bits carry. */
  private effectiveAddress(base: number, displacement: number): number {
    const [low, highs] = [this.registers[base] + displacement, this.registers[base + 1]];
    if (highs & reservedBaseBits)
      stopUndefined(`bits 0, 1, 10 and 11 of the odd base register ${this.nameOf(base + 1)} must be zero`);
    const high = low > 0xffff ? highs & 0xff : highs >> 8;
    if (high !== 0) throw new Stop("unmapped", `there is no memory at ${octal(high * 0x10000 + (low & 0xffff))}`);
    return low & 0xffff;
  }

  private advance(it: Decoded, isOdd: boolean, a: number): void {
    const { task } = this.sequencer;
    this.sequencer.advance(it, isOdd, a, this.cycles);
    if (this.sequencer.task !== task) this.alu.holds = "nothing";
  }

  /** The register that the instruction addresses, or -1. */
  private addressed({ source, rsel }: Decoded): number {
    if (source !== "register") return source === "stack" ? this.stkp : -1;
    const { task } = this.sequencer;
    const register = rsel | (task << 4);
    if (rsel >= 0o20 && (register & 0o77) !== rsel)
      stopUndefined(
        `the manual does not say whether task ${octal(task)} is ORed into the register address ${octal(rsel)}`,
      );
    return register;
  }

  private source({ source }: Decoded, register: number): number {
    if (register >= 0) return this.registers[register];
    return source === "STKP" ? this.stkp ^ 0xff : source === "MNBR" ? this.mnbr : 0;
  }

  private act(action: string, a: number): void {
    if (action === "DISPATCH" || action === "APC&APCTASK←" || action === "USECTASK") return;
    if (action === "STKP←") this.stkp = a & 0xff;
    else if (action === "MNBR←") this.mnbr = a;
    else if (["SETFAULT", "BOOT", "D0OFF"].includes(action)) throw new Stop("trap", `${action} stopped the machine`);
    else stopUndefined(`the manual does not say enough about ${action}`);
  }

  private nameOf(register: number): string {
    if (register < 0) return "T";
    return (
      this.image.symbols.find(({ memory, address }) => memory === "RM" && address === register)?.name ??
      `R${octal(register)}`
    );
  }
}
