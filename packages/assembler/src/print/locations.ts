/** Writes the `.file`s and `.loc`s from which an assembler makes a line table. */
import type { Position } from "@passloom/ir";
import { bytesOfText, type MachineFunction, type MachineInstruction } from "@passloom/machine";
import { quoteUnits } from "./data.ts";

export class Locations {
  private readonly files = new Map<string, number>();
  private last: Position | null = null;

  constructor(
    private readonly lines: string[],
    unitName: string,
  ) {
    lines.push(`\t.file\t${quoteUnits(bytesOfText(unitName))}`);
    this.numberOf(unitName);
  }

  /** A function may begin a section, which has no line yet. */
  startFunction({ position, blocks }: MachineFunction): void {
    this.last = null;
    if (position && !blocks[0].instructions[0]?.position) this.moveTo(position);
    else this.startBlock(blocks.flatMap(({ instructions }) => instructions));
  }

  /** What opens a block without a position, such as a reload, serves the code that follows. */
  startBlock(code: readonly MachineInstruction[]): void {
    this.moveTo(code.find(({ position }) => position)?.position ?? null);
  }

  moveTo(position: Position | null): void {
    const { last } = this;
    if (!position || (position.line === last?.line && position.file.path === last.file.path)) return;
    const file = this.numberOf(position.file.path);
    // Preprocessing moves columns, and a file must give the same object whether or not that was done first.
    this.lines.push(`\t.loc\t${file} ${position.line}`);
    this.last = position;
  }

  private numberOf(path: string): number {
    const { files, lines } = this;
    if (!files.has(path)) {
      files.set(path, files.size + 1);
      lines.push(`\t.file\t${files.size} ${quoteUnits(bytesOfText(path))}`);
    }
    return files.get(path) as number;
  }
}
