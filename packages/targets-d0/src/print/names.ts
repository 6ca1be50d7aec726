/** How D0Lang writes numbers, registers and the names of C. */
import { fail, type Globals } from "@passloom/ir";
import type { Description, Register } from "@passloom/machine";

export function octal(number: number): string {
  return number.toString(8);
}

export class Names {
  /** The registers that have been named, and so must be declared. */
  readonly registers = new Set<Register>();
  private labelCount = 0;

  constructor(
    private readonly machine: Description,
    private readonly globals: Globals,
  ) {}

  register(register: Register): string {
    this.registers.add(register);
    return this.machine.registers[register].name;
  }

  /** Quotes keep its case. A leading dot keeps it to this file. */
  symbol(name: string): string {
    if (/["\r\n]/.test(name)) fail(`D0Lang cannot write the name ${JSON.stringify(name)}`);
    // The run-time routines have no symbol, nor has a switch's table, whose name has a dot already.
    const isPrivate = this.globals.symbols.get(name)?.linkage === "internal" && !name.startsWith(".");
    return `"${isPrivate ? "." : ""}${name}"`;
  }

  /** The arguments of HIGH, LOW and POINTER. An alias stands for what it names. */
  address(name: string, offset = 0): string {
    let symbol = this.globals.symbols.get(name);
    while (symbol?.aliasOf) symbol = symbol.aliasOf;
    return this.symbol(symbol?.name ?? name) + (offset === 0 ? "" : `,${octal(offset)}`);
  }

  newLabel(): string {
    do this.labelCount++;
    while (this.globals.symbols.has(`L${this.labelCount}`));
    return `.L${this.labelCount}`;
  }
}
