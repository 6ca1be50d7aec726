/** Jump tables that follow their instruction, and hold each block's distance from the table in 16 bits. */
import {
  CodeFinder,
  createMachine,
  type Description,
  type JumpTable,
  MachineBlock,
  type MachineFunction,
  type MachineInstruction,
  printSymbolName,
} from "@passloom/machine";

const reach = 2 ** 15;
/** What the assembler may add to an instruction, to make it reach. */
const slack = 12;

const mayBeLong = /\.(space|skip|fill|zero|rep|irp|org|inc|\w*align|ds|dcb)/;

export class InlineTables {
  private readonly printed = new Set<string>();
  private blockCount: number;
  private isShort: boolean | undefined;

  constructor(
    private readonly machine: Description,
    private readonly fn: MachineFunction,
    private readonly labelOf: (block: MachineBlock) => string,
    private readonly lineOf: (instruction: MachineInstruction) => string,
  ) {
    this.blockCount = fn.blockCount;
  }

  /** In a function that may be too long for the distances, they lead to jumps just after the table. */
  linesOf(name: string): string[] {
    const { machine, fn, labelOf, lineOf } = this;
    const { blocks } = fn.tables.find((table) => table.name === name) as JumpTable;
    const label = printSymbolName(machine, name);
    const entries = (targets: readonly MachineBlock[]): string[] => [
      `${label}:`,
      ...targets.map((it) => `\t.short\t${labelOf(it)}-${label}`),
    ];
    this.printed.add(name);
    this.isShort ??= greatestLength(fn) < reach;
    if (this.isShort) return entries(blocks);
    const finder = new CodeFinder(createMachine(machine).repertoire(), "size");
    const relays = new Map([...new Set(blocks)].map((block) => [block, new MachineBlock(this.blockCount++)]));
    const after = new MachineBlock(this.blockCount++);
    return [
      ...entries(blocks.map((block) => relays.get(block) as MachineBlock)),
      ...finder.jump(after).map(lineOf),
      ...[...relays].flatMap(([block, relay]) => [`${labelOf(relay)}:`, ...finder.jump(block).map(lineOf)]),
      `${labelOf(after)}:`,
    ];
  }

  /** The tables that no instruction has asked for. */
  others(): JumpTable[] {
    return this.fn.tables.filter(({ name }) => !this.printed.has(name));
  }
}

function greatestLength(fn: MachineFunction): number {
  let length = fn.tables.reduce((sum, { blocks }) => sum + 2 * blocks.length, 0);
  for (const { instructions } of fn.blocks) {
    for (const { form, operands, text } of instructions) {
      if (text !== null) length += mayBeLong.test(text) ? Infinity : slack * text.length;
      const mayGrow = operands.some(({ args }) => args.some((arg) => typeof arg !== "number" && arg.base !== null));
      length += operands.reduce((sum, { mode }) => sum + mode.units, form.units + (mayGrow ? slack : 0));
    }
  }
  return length;
}
