/** An ELF program on a machine that has a description. */
import {
  bytesOfText,
  createDecoder,
  type Decoder,
  type Description,
  type ElfFile,
  type LineRange,
  lineAt,
  printInstruction,
  readLineRanges,
  sectionFlags,
  summaryOf,
} from "@passloom/machine";
import { Exit, type Launched, type LaunchOptions, launch, type Processor, ProcessorFault } from "@passloom/simulator";
import type { Cell, Debuggee, DebugSymbol, Ending, Listed } from "../debuggee.ts";

interface Frame {
  readonly returnsTo: number;
  readonly stackPointer: number;
}

export class DescribedProgram implements Debuggee {
  readonly radix = 16;
  readonly unitBits: number;
  readonly wordUnits: number;
  readonly isLittleEndian: boolean;
  readonly symbols: readonly DebugSymbol[];
  readonly calls: number[] = [];
  private readonly frames: Frame[] = [];
  /** For each address that has run, where a call there returns to, or -1. */
  private readonly returnAddresses = new Map<number, number>();
  private readonly launched: Launched;
  private readonly processor: Processor;
  private readonly decoder: Decoder;
  private readonly lines: readonly LineRange[];

  constructor(
    private readonly machine: Description,
    executable: Uint8Array,
    options: LaunchOptions = {},
  ) {
    const { unitBits, pointer, byteOrder } = machine.layout;
    [this.unitBits, this.wordUnits, this.isLittleEndian] = [unitBits, pointer.bits / unitBits, byteOrder === "little"];
    this.launched = launch(machine, executable, options);
    this.processor = this.launched.processor;
    this.decoder = createDecoder(machine);
    this.lines = readLineRanges(this.launched.elf);
    this.symbols = symbolsOf(machine, this.launched.elf);
  }

  get pc(): number {
    return this.processor.pc;
  }

  get instructions(): number {
    return this.processor.instructions;
  }

  get cycles(): number {
    return this.processor.cycles;
  }

  step(): Ending | null {
    const { pc } = this.processor;
    const stackPointer = this.stackPointer();
    try {
      this.processor.step();
    } catch (error) {
      if (error instanceof Exit) return { status: error.status };
      if (error instanceof ProcessorFault) return { fault: error.message };
      throw error;
    }
    this.followCalls(pc, stackPointer);
    return null;
  }

  jump(address: number): void {
    this.processor.pipeline.jump = null;
    this.processor.pc = address;
  }

  registerNames(): string[] {
    return this.machine.registers.filter(({ parts }) => parts.length === 0).map(({ name }) => name);
  }

  register(name: string, index?: number): Cell | undefined {
    const wanted = name.toLowerCase();
    const number = this.machine.registers.findIndex((it) =>
      [it.name, ...it.aliases].some((own) => own.toLowerCase() === wanted),
    );
    if (number < 0 || index !== undefined) return undefined;
    const { registers } = this.processor;
    return {
      bits: this.machine.registers[number].bits,
      get: () => registers.get(number),
      set: (value) => registers.set(number, value),
    };
  }

  peek(address: number): number | undefined {
    return this.processor.memory.allows("read", address) ? this.processor.memory.peek(address) : undefined;
  }

  poke(address: number, unit: number): void {
    this.processor.memory.poke(address, unit);
    this.returnAddresses.clear();
  }

  instructionAt(address: number): Listed | undefined {
    if (this.peek(address) === undefined) return undefined;
    const decoded = this.decoder((at) => this.peek(at) ?? 0, address);
    if (!decoded) return { text: "(not an instruction)", next: address + this.machine.dialect.codeAlign };
    const named = (at: number): string => `0x${(at >>> 0).toString(16)}${this.nameOfCode(at).replace(/.+/, " <$&>")}`;
    const range = lineAt(this.lines, address);
    return {
      text: printInstruction(this.machine, decoded.instruction, { address: named }),
      next: address + decoded.units,
      position: range && { file: { path: printable(range.path), text: "" }, line: range.line, column: 1 },
    };
  }

  nameOfCode(address: number): string {
    const symbol = this.symbols.findLast((it) => it.address <= address);
    if (!symbol || (symbol.size > 0 && address >= symbol.address + symbol.size) || this.peek(address) === undefined)
      return "";
    return symbol.address === address ? symbol.name : `${symbol.name}+0x${(address - symbol.address).toString(16)}`;
  }

  /** In each function that has code of the line, where that code first stands. */
  addressesOfLine(file: string, line: number): number[] {
    const firsts = new Map<DebugSymbol | undefined, number>();
    for (const { path, start, end, line: own } of this.lines) {
      if (own !== line || !`/${printable(path)}`.endsWith(`/${file}`)) continue;
      // A function's symbol lies past its entry mask, which is never run.
      const owner = this.symbols.findLast((it) => it.kind === "code" && it.address < end);
      const address = Math.max(start, owner?.address ?? 0);
      if (!firsts.has(owner) && this.peek(address) !== undefined) firsts.set(owner, address);
    }
    return [...firsts.values()];
  }

  flush(): void {}

  close(): void {
    this.launched.close();
  }

  /** A call is over when control comes back to it, or when the stack is cut back past it, as longjmp does. */
  private followCalls(from: number, before: number): void {
    const { frames, calls } = this;
    const now = this.stackPointer();
    for (let top = frames.at(-1); top; top = frames.at(-1)) {
      if (now < top.stackPointer || (now === top.stackPointer && this.processor.pc !== top.returnsTo)) break;
      frames.pop();
      calls.pop();
    }
    const returnsTo = this.returnAddresses.get(from) ?? this.returnAddressOf(from);
    if (returnsTo < 0 || returnsTo === this.processor.pc) return;
    frames.push({ returnsTo, stackPointer: before });
    calls.push(from);
  }

  private returnAddressOf(address: number): number {
    const decoded = this.decoder((at) => this.peek(at) ?? 0, address);
    const form = decoded?.instruction.form;
    const found =
      decoded && form && summaryOf(form).control === "call" ? address + decoded.units * (1 + form.delaySlots) : -1;
    this.returnAddresses.set(address, found);
    return found;
  }

  private stackPointer(): number {
    const { limbs, slots } = this.processor.registers;
    return limbs[slots[this.machine.system.stackPointer][0]] >>> 0;
  }
}

/** In order of address, and at one address the functions last. */
function symbolsOf(
  { conventions, convention, layout }: Description,
  { symbols, sections, entry }: ElfFile,
): DebugSymbol[] {
  // Where the call instruction builds the frame, a procedure begins with a mask of 16 bits.
  const maskUnits = conventions[convention]?.linkage ? 16 / layout.unitBits : 0;
  return symbols
    .filter(
      ({ name, type, section }) => name !== "" && type !== "section" && sections[section]?.flags & sectionFlags.alloc,
    )
    .sort((a, b) => a.value - b.value || Number(a.type === "function") - Number(b.type === "function"))
    .map(({ name, type, value, size, section }): DebugSymbol => {
      const isCode = type !== "object" && (sections[section].flags & sectionFlags.execute) !== 0;
      const skipped = type === "function" || (isCode && value === entry) ? maskUnits : 0;
      return {
        name: printable(name),
        kind: isCode ? "code" : "data",
        address: value + skipped,
        size: Math.max(0, size - skipped),
      };
    });
}

function printable(name: string): string {
  return new TextDecoder().decode(bytesOfText(name)).replace(/\p{C}/gu, "?");
}
