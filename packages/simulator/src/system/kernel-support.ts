/** The system call `simulator`, by which a program's kernel gets devices, sleeps, and lets its choices be made for it. */
import { Board } from "../devices/board.ts";
import type { SerialLine } from "../devices/serial.ts";
import type { Chooser } from "../explore/schedule.ts";
import type { Processor } from "../processor/processor.ts";
import type { ErrorName } from "./files.ts";

const requests = { attach: 0, sleep: 1, choose: 2 };
/** How much of a stack is cleared below its top, in address units. */
const deadStack = 4096;

export class KernelSupport {
  private board: Board | null = null;

  constructor(
    private readonly processor: Processor,
    private readonly lines: readonly SerialLine[],
    private readonly chooser: Chooser | null,
  ) {}

  serve(request: number, first: number, second: number): number | ErrorName {
    const { interrupt } = this.processor.machine.system;
    if (this.chooser) return request === requests.choose ? this.choose(this.chooser, first, second) : "ENOSYS";
    if (request === requests.attach && interrupt) {
      this.board ??= new Board(this.processor, interrupt, this.lines);
      return this.board.address;
    }
    if (request === requests.sleep && this.board) return this.board.sleep(first) ? 0 : "EIO";
    return "ENOSYS";
  }

  /** What calls have left below the stack pointer is cleared, so that states which differ only there are seen as one. */
  private choose(chooser: Chooser, count: number, stackLimit: number): number {
    const { registers, memory, machine } = this.processor;
    const top = Number(registers.get(machine.system.stackPointer));
    const bottom = Math.max(stackLimit, top - deadStack);
    const word = machine.layout.pointer.bits / machine.layout.unitBits;
    if (memory.allows("write", bottom, top - bottom)) {
      for (let address = top - word; address >= bottom; address -= word) memory.store(address, word, 1, 0);
    }
    return count > 1 ? chooser(count) : 0;
  }
}
