import type { ElfSymbol } from "@passloom/machine";
import type { Location } from "./section.ts";
import type { Statement } from "./statements.ts";
import type { Term } from "./values.ts";

export class AssemblySymbol {
  /** Null unless a directive says: then a defined symbol is local, and any other is global. */
  binding: ElfSymbol["binding"] | null = null;
  type: ElfSymbol["type"] = "none";
  size: Term = 0;
  /** It is defined by at most one of these three. */
  location: Location | null = null;
  equals: Term | null = null;
  commonAlign: number | null = null;

  constructor(
    readonly name: string,
    /** It stays out of the object's symbol table. */
    readonly isTemporary: boolean,
    /** Its definition, or else its first mention. */
    public statement: Statement,
  ) {}

  get isDefined(): boolean {
    return this.location !== null || this.equals !== null || this.commonAlign !== null;
  }

  /** Whether the linker may give its name another meaning. */
  get isExported(): boolean {
    return this.binding === "global" || this.binding === "weak";
  }
}

export class SymbolTable {
  readonly byName = new Map<string, AssemblySymbol>();
  /** For each numeric label, the one behind and the one ahead. */
  private readonly behind = new Map<string, AssemblySymbol>();
  private readonly ahead = new Map<string, AssemblySymbol>();

  get(name: string, statement: Statement): AssemblySymbol {
    let symbol = this.byName.get(name);
    if (!symbol) {
      symbol = new AssemblySymbol(name, /^(?:\.L|\$L)/.test(name), statement);
      this.byName.set(name, symbol);
    }
    return symbol;
  }

  /** Makes way for a new value. What has used the symbol so far keeps the old one. */
  renew({ name, binding, type }: AssemblySymbol, statement: Statement): AssemblySymbol {
    this.byName.delete(name);
    return Object.assign(this.get(name, statement), { binding, type });
  }

  /** What `1b` or `1f` means here. */
  numbered(name: string, statement: Statement): AssemblySymbol {
    const labels = name.endsWith("b") ? this.behind : this.ahead;
    const number = name.slice(0, -1);
    const symbol = labels.get(number) ?? new AssemblySymbol(name, true, statement);
    labels.set(number, symbol);
    return symbol;
  }

  /** The symbol that a label such as `1:` defines. */
  passNumbered(number: string, statement: Statement): AssemblySymbol {
    const symbol = this.numbered(`${number}f`, statement);
    this.ahead.delete(number);
    this.behind.set(number, symbol);
    return symbol;
  }
}
