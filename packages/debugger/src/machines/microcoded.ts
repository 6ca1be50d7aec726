/** A placed image on the D0. */
import {
  addressesInSourceOrder,
  Disassembler,
  type MicrocodeImage,
  MicrocodeProcessor,
  type MicrocodeRunOptions,
  Stop,
} from "@passloom/microcode";
import type { Cell, Debuggee, DebugSymbol, Ending, Listed } from "../debuggee.ts";
import { MicrocodeCalls } from "./microcode-calls.ts";

export class MicrocodedProgram implements Debuggee {
  readonly radix = 8;
  readonly unitBits = 16;
  readonly wordUnits = 1;
  /** As compiled C lays out a long. */
  readonly isLittleEndian = true;
  readonly symbols: readonly DebugSymbol[];
  private readonly processor: MicrocodeProcessor;
  private readonly disassembler: Disassembler;
  /** The words in the order of the source, which is the order in which they are listed and named. */
  private readonly order: readonly number[];
  private readonly tracker: MicrocodeCalls;

  constructor(
    private readonly image: MicrocodeImage,
    options: MicrocodeRunOptions = {},
  ) {
    this.processor = new MicrocodeProcessor(image, options);
    this.disassembler = new Disassembler(image);
    this.order = addressesInSourceOrder(image);
    this.tracker = new MicrocodeCalls(image, this.order);
    const starts = image.symbols.filter(({ memory }) => memory === "MM").map(({ address }) => address);
    const ends = [...starts.sort((a, b) => a - b), image.memory.length];
    this.symbols = image.symbols.flatMap(({ name, memory, address }): DebugSymbol[] => {
      if (memory !== "MM") return memory === "IM" ? [{ name, kind: "code", address, size: 0 }] : [];
      return [{ name, kind: "data", address, size: (ends.find((end) => end > address) ?? address) - address }];
    });
  }

  get pc(): number {
    return this.processor.sequencer.address;
  }

  get instructions(): number {
    return this.processor.instructions;
  }

  get cycles(): number {
    return this.processor.cycles;
  }

  get calls(): readonly number[] {
    return this.tracker.of(this.processor.sequencer.task);
  }

  step(): Ending | null {
    const { sequencer, devices } = this.processor;
    const { address, task } = sequencer;
    try {
      this.processor.step();
    } catch (error) {
      if (error instanceof Stop) return { fault: error.message };
      throw error;
    }
    if (devices.status !== null) return { status: devices.status };
    this.tracker.follow(address, task, sequencer);
    return null;
  }

  jump(address: number): void {
    this.processor.sequencer.jump(address % this.image.words.length);
  }

  registerNames(): string[] {
    const named = this.image.symbols.filter(({ memory }) => memory === "RM").sort((a, b) => a.address - b.address);
    return ["T", "TPC", "CTASK", "STKP", "ALURESULT", "CARRY", ...named.map(({ name }) => name)];
  }

  register(name: string, index?: number): Cell | undefined {
    const { processor } = this;
    const { registers, t, sequencer, alu } = processor;
    const wanted = name.toUpperCase();
    const named = this.image.symbols.find((it) => it.memory === "RM" && it.name.toUpperCase() === wanted);
    if (named) return element(registers, 16, () => named.address + (index ?? 0));
    if (wanted === "T") return element(t, 16, () => index ?? sequencer.task);
    if (wanted === "TPC") return element(sequencer.links, 12, () => index ?? sequencer.task);
    if (index !== undefined) {
      if (wanted === "RM") return element(registers, 16, () => index);
      if (wanted !== "IM" || index >= this.image.words.length) return undefined;
      return {
        bits: 36,
        get: () => BigInt(processor.wordAt(index) ?? 0),
        set: (word) => processor.patch(index, Number(word)),
      };
    }
    const others: Readonly<Record<string, Cell>> = {
      CTASK: property(sequencer, "task", 4),
      STKP: property(processor, "stkp", 8),
      MNBR: property(processor, "mnbr", 16),
      ALURESULT: property(alu, "result", 16),
      CARRY: property(alu, "carry", 1),
    };
    return others[wanted];
  }

  peek(address: number): number | undefined {
    return this.processor.memory[address];
  }

  poke(address: number, unit: number): void {
    this.processor.memory[address] = unit;
  }

  instructionAt(address: number): Listed | undefined {
    const word = this.processor.wordAt(address);
    if (word === undefined) return undefined;
    const text = this.disassembler.statementAt(address, word);
    return { text, next: this.order[this.order.indexOf(address) + 1], position: this.image.positions[address] };
  }

  /** The placer scatters a routine's words, so an offset would mean nothing. */
  nameOfCode(address: number): string {
    const [label, routine] = [
      this.disassembler.labelAt(address),
      this.disassembler.labelAt(this.tracker.routineOf(address)),
    ];
    if (routine === undefined || label === routine) return label ?? "";
    return label === undefined ? `in ${routine}` : `${label} in ${routine}`;
  }

  addressesOfLine(file: string, line: number): number[] {
    const all = this.order.filter((address) => {
      const position = this.image.positions[address];
      return position?.line === line && `/${position.file.path}`.endsWith(`/${file}`);
    });
    // The words that the placer has added only lead to the line's own.
    const own = all.filter(
      (address) => !/^(FREEZERESULT|LOADPAGE\[\d+\]), GOTO/.test(this.disassembler.statementAt(address)),
    );
    return own.length > 0 ? own : all;
  }

  flush(): void {
    this.processor.devices.flush();
  }

  close(): void {}
}

function element(file: Uint16Array | Int16Array, bits: number, index: () => number): Cell | undefined {
  if (file[index()] === undefined) return undefined;
  return {
    bits,
    get: () => BigInt.asUintN(bits, BigInt(file[index()])),
    set(value) {
      file[index()] = Number(value);
    },
  };
}

function property<Key extends string>(owner: Record<Key, number>, key: Key, bits: number): Cell {
  return {
    bits,
    get: () => BigInt(owner[key]),
    set(value) {
      owner[key] = Number(value);
    },
  };
}
