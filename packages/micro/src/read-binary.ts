/** Reads an .MB file, with the blocks that Micro writes and the compact ones that Midas also takes. */
import { fail } from "@passloom/ir";
import { type Binary, type BinaryWord, blockTypes, type External, lastLine } from "./binary.ts";
import { type BitRange, writeBits, zeroWord } from "./word.ts";

export function readBinary(bytes: Uint8Array, path: string): Binary {
  return new Reader(bytes, path).read();
}

class Reader {
  private offset = 0;
  private readonly memories: Binary["memories"][number][] = [];
  private readonly symbols: Binary["symbols"][number][] = [];
  private readonly externals: External[] = [];
  private readonly words = new Map<number, BinaryWord & { bits: number[] }>();
  private readonly indexOfNumber = new Map<number, number>();
  private place: { memory: number; address: number } | null = null;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly path: string,
  ) {}

  read(): Binary {
    for (let type = this.word(); type !== blockTypes.end; type = this.word()) this.block(type);
    const { memories, symbols, externals } = this;
    return { memories, symbols, externals, words: [...this.words.values()] };
  }

  private block(type: number): void {
    if (type === blockTypes.memory) this.defineMemory();
    else if (type === blockTypes.location) this.place = this.location();
    else if (type === blockTypes.data) this.data(this.place ?? this.damaged("data has no location"), this.word());
    else if (type === blockTypes.fixUp) this.fixUp();
    else if (type === blockTypes.symbol)
      this.symbols.push({ memory: this.memory(), value: this.word(), name: this.name() });
    else if (type === blockTypes.external)
      this.externals.push({ ...this.location(), ...this.range(), name: this.name() });
    else if ((type & 0xff) === blockTypes.compactData) {
      const place = { memory: this.memory(type >> 8), address: this.word() };
      for (let count = this.word(); count > 0; count--) this.data(place, 0);
    } else if ((type & 0xff) === blockTypes.compactSymbol) {
      this.symbols.push({ memory: this.memory(type >> 8), value: this.word(), name: this.countedName() });
    } else this.damaged(`there is no block of type ${type.toString(8)}`);
  }

  private defineMemory(): void {
    this.indexOfNumber.set(this.word(), this.memories.length);
    const width = this.word();
    if (width < 1 || width > 256) this.damaged(`a memory is ${width} bits wide`);
    this.memories.push({ width, name: this.name() });
  }

  private data(place: { memory: number; address: number }, line: number): void {
    const bits = zeroWord(this.memories[place.memory].width).map(() => this.word());
    if (place.address > 0xffff) this.damaged("data runs past the last address");
    this.words.set(place.memory * 0x10000 + place.address, { ...place, bits, line: line & lastLine });
    place.address++;
  }

  private fixUp(): void {
    const [{ memory, address }, range, value] = [this.location(), this.range(), this.word()];
    const word = this.words.get(memory * 0x10000 + address);
    if (!word || range.right >= this.memories[memory].width) this.damaged("a fix-up is for bits that are not there");
    writeBits(word.bits, range, value);
  }

  private location(): { memory: number; address: number } {
    return { memory: this.memory(), address: this.word() };
  }

  private memory(number: number = this.word()): number {
    return this.indexOfNumber.get(number) ?? this.damaged(`memory ${number} is used before it is defined`);
  }

  private range(): BitRange {
    const both = this.word();
    const [left, right] = [both >> 8, both & 0xff];
    return right >= left && right < left + 16 ? { left, right } : this.damaged("a field is not 1 to 16 bits wide");
  }

  private name(): string {
    const end = this.bytes.indexOf(0, this.offset);
    return this.text(this.offset, end < 0 ? this.bytes.length : end, end + 1);
  }

  private countedName(): string {
    const end = this.offset + 1 + (this.bytes[this.offset] ?? 0);
    return this.text(this.offset + 1, end, end);
  }

  private text(start: number, end: number, next: number): string {
    if (next === 0 || next > this.bytes.length) this.damaged("it ends inside a name");
    this.offset = next + (next & 1);
    return new TextDecoder().decode(this.bytes.subarray(start, end)).replace(/\p{Cc}/gu, "?");
  }

  private word(): number {
    if (this.offset + 2 > this.bytes.length) this.damaged("it ends too soon");
    this.offset += 2;
    return (this.bytes[this.offset - 2] << 8) | this.bytes[this.offset - 1];
  }

  private damaged(reason: string): never {
    fail(`'${this.path}' is not a sound .MB file: ${reason} (near byte ${this.offset})`);
  }
}
