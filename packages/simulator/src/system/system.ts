/** The few Linux system calls that a C library needs. The machine's description says how they are made. */
import { cyclesPerSecond } from "../devices/device.ts";
import type { Processor } from "../processor/processor.ts";
import { Descriptors } from "./descriptors.ts";
import type { ErrorName, Host } from "./files.ts";
import type { Heap } from "./heap.ts";
import type { KernelSupport } from "./kernel-support.ts";

const linuxConstants = {
  ...{ ENOENT: 2, EIO: 5, EBADF: 9, EACCES: 13, EFAULT: 14, EEXIST: 17, ENOTDIR: 20 },
  ...{ EISDIR: 21, EINVAL: 22, EMFILE: 24, ENOSPC: 28, ESPIPE: 29, ENOSYS: 38 },
  ...{ O_CREAT: 0x40, O_EXCL: 0x80, O_TRUNC: 0x200, O_APPEND: 0x400 },
};

const longestPath = 4096;
const cyclesPerTick = cyclesPerSecond / 100;

type Result = number | ErrorName;

/** Thrown through generated code to end the run. */
export class Exit {
  constructor(readonly status: number) {}
}

function exit(status: number): never {
  throw new Exit(status & 255);
}

export class System {
  readonly descriptors: Descriptors;
  private readonly constants: typeof linuxConstants;
  private readonly wordUnits: number;

  /** Arguments are unsigned. */
  private readonly calls: Readonly<Record<string, (...args: number[]) => Result>> = {
    exit,
    exit_group: exit,
    read: (descriptor, address, count) => this.read(descriptor, address, count),
    write: (descriptor, address, count) => this.write(descriptor, address, count),
    brk: (address) => this.heap.moveEnd(address),
    open: (path, flags) => this.withPaths([path], (name) => this.open(name, flags)),
    close: (descriptor) => this.descriptors.close(descriptor),
    lseek: (descriptor, offset, whence) => this.descriptors.seek(descriptor, this.signed(offset), whence),
    unlink: (path) => this.withPaths([path], (name) => (this.host.files ? this.host.files.unlink(name) : "EACCES")),
    rename: (...paths) =>
      this.withPaths(paths.slice(0, 2), (from, to) => (this.host.files ? this.host.files.rename(from, to) : "EACCES")),
    time: (address) => this.report(address, [Math.floor(this.host.now?.() ?? 0)]),
    times: (address) => this.report(address, [Math.floor(this.processor.cycles / cyclesPerTick), 0, 0, 0]),
    simulator: (request, first, second) => this.kernelSupport.serve(request, first, second),
  };

  constructor(
    private readonly processor: Processor,
    private readonly heap: Heap,
    private readonly host: Host,
    private readonly kernelSupport: KernelSupport,
  ) {
    const { system, layout } = processor.machine;
    this.descriptors = new Descriptors(host);
    this.constants = { ...linuxConstants, ...system.constants };
    this.wordUnits = layout.pointer.bits / layout.unitBits;
  }

  call(trapCode: number): void {
    const { registers, machine } = this.processor;
    const { system } = machine;
    const number = system.number === null ? trapCode : Number(registers.get(system.number));
    const name = Object.keys(this.calls).find((it) => system.calls[it] === number);
    const result = name ? this.calls[name](...this.arguments()) : "ENOSYS";
    const failed = typeof result === "string";
    const errorSign = system.failure === null ? -1 : 1;
    registers.set(system.result, failed ? errorSign * this.constants[result] : result);
    if (system.failure !== null) registers.set(system.failure, Number(failed));
  }

  private arguments(): number[] {
    const { registers, memory, machine } = this.processor;
    const { arguments: inRegisters, argumentList } = machine.system;
    if (argumentList === undefined) return inRegisters.map((register) => Number(registers.get(register)));
    const addresses = [1, 2, 3].map((index) => Number(registers.get(argumentList)) + index * this.wordUnits);
    return addresses.map((at) =>
      memory.allows("read", at, this.wordUnits) ? memory.load(at, this.wordUnits) >>> 0 : 0,
    );
  }

  /** A character is one address unit, however wide that is. */
  private read(descriptor: number, address: number, count: number): Result {
    const { memory } = this.processor;
    if (!memory.allows("write", address, count)) return "EFAULT";
    const buffer = new Uint8Array(count);
    const result = this.descriptors.transfer("read", descriptor, buffer);
    if (typeof result === "number") for (let at = 0; at < result; at++) memory.store(address + at, 1, 1, buffer[at]);
    return result;
  }

  private write(descriptor: number, address: number, count: number): Result {
    const { memory } = this.processor;
    if (!memory.allows("read", address, count)) return "EFAULT";
    const bytes = new Uint8Array(count);
    for (let at = 0; at < count; at++) bytes[at] = memory.peek(address + at);
    return this.descriptors.transfer("write", descriptor, bytes);
  }

  private open(path: string, flags: number): Result {
    const has = (flag: keyof typeof linuxConstants): boolean => (flags & this.constants[flag]) !== 0;
    const access = flags & 3;
    if (access === 3) return "EINVAL";
    return this.descriptors.open(path, {
      ...{ read: access !== 1, write: access !== 0 },
      ...{ create: has("O_CREAT"), truncate: has("O_TRUNC"), append: has("O_APPEND"), exclusive: has("O_EXCL") },
    });
  }

  private withPaths(addresses: readonly number[], use: (...paths: string[]) => Result | null): Result {
    const paths = addresses.map((address) => this.stringAt(address));
    return paths.every((path) => path !== null) ? (use(...paths) ?? 0) : "EFAULT";
  }

  private stringAt(address: number): string | null {
    const { memory } = this.processor;
    const bytes: number[] = [];
    for (let at = address; bytes.length < longestPath && memory.allows("read", at); at++) {
      if (memory.peek(at) === 0) return new TextDecoder().decode(Uint8Array.from(bytes));
      bytes.push(memory.peek(at));
    }
    return null;
  }

  /** Gives the first word, and stores them all unless the address is null. */
  private report(address: number, words: readonly number[]): Result {
    const { memory } = this.processor;
    if (address === 0) return words[0];
    if (!memory.allows("write", address, words.length * this.wordUnits)) return "EFAULT";
    for (const [index, word] of words.entries())
      memory.store(address + index * this.wordUnits, this.wordUnits, 1, word);
    return words[0];
  }

  private signed(word: number): number {
    return Number(BigInt.asIntN(this.processor.machine.layout.pointer.bits, BigInt(word)));
  }
}
