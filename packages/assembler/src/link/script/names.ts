/** What the names in a script stand for. One that is not yet set in this round has its value from the last. */
import { type Diagnostic, type Position, suggestion } from "@passloom/ir";
import type { Description } from "@passloom/machine";
import { executableHeaderSize } from "../../object/write-elf.ts";
import { addressOf, type InputSection } from "../inputs.ts";
import type { Gathered } from "../layout.ts";
import type { Program } from "../resolve.ts";
import { evaluate, relativeTo, type Scope, type Value } from "./evaluate.ts";
import type { Expression, RegionDescription } from "./tree.ts";

export interface Region {
  readonly description: RegionDescription;
  origin: number;
  length: number;
  /** Its first free address. */
  next: number;
}

const zero: Value = { offset: 0n, base: "number" };

export class Names {
  readonly regions = new Map<string, Region>();
  readonly outputs = new Map<string, Gathered>();
  readonly homes = new Map<InputSection, Gathered>();
  symbols = new Map<string, Value>();
  faults: Diagnostic[] = [];
  private earlier = new Map<string, Value>();

  constructor(
    private readonly program: Program,
    private readonly machine: Description,
    private readonly regionAliases: ReadonlyMap<string, string>,
  ) {}

  startRound(): void {
    [this.earlier, this.symbols, this.faults] = [this.symbols, new Map(), []];
    for (const region of this.regions.values()) region.next = region.origin;
  }

  evaluate(expression: Expression, dot: number, section: Gathered | null = null): Value {
    return evaluate(expression, { section, dot, complain: this.complain, lookUp: (it) => this.lookUp(it, section) });
  }

  readonly complain = (message: string, position: Position, hint?: string): Value => {
    this.faults.push({ severity: "error", message, position, hint });
    return zero;
  };

  isDefined(name: string): boolean {
    return this.symbols.has(name) || this.program.globals.has(name);
  }

  regionNamed(name: string, position: Position): Region | undefined {
    const region = this.regions.get(this.regionAliases.get(name) ?? name);
    if (!region) this.complain(`there is no region '${name}'`, position, suggestion(name, this.regions.keys()));
    return region;
  }

  private lookUp(expression: Parameters<Scope["lookUp"]>[0], section: Gathered | null): Value {
    const { name, position } = expression;
    if (expression.kind === "symbol") return this.symbol(name, position);
    const { query } = expression;
    const number = (value: number): Value => ({ offset: BigInt(value), base: "number" });
    if (query === "DEFINED") return number(Number(this.isDefined(name)));
    if (query === "ORIGIN") return relativeTo(section, BigInt(this.regionNamed(name, position)?.origin ?? 0));
    if (query === "LENGTH") return number(this.regionNamed(name, position)?.length ?? 0);
    if (query === "CONSTANT") {
      const { object } = this.machine;
      if (name === "SIZEOF_HEADERS") return number(executableHeaderSize(object));
      const isPageSize = name === "MAXPAGESIZE" || name === "COMMONPAGESIZE";
      return isPageSize ? number(object.pageSize) : this.complain(`there is no constant '${name}'`, position);
    }
    const output = this.outputs.get(name);
    if (!output)
      return this.complain(`there is no output section '${name}'`, position, suggestion(name, this.outputs.keys()));
    if (query === "ADDR") return { offset: 0n, base: output };
    if (query === "LOADADDR") return { offset: BigInt(output.loadAddress), base: "absolute" };
    return number(query === "SIZEOF" ? output.end - output.address : output.align);
  }

  private symbol(name: string, position: Position): Value {
    const [assigned, definition] = [this.symbols.get(name), this.program.globals.get(name)];
    if (assigned || !definition) {
      return assigned ?? this.earlier.get(name) ?? this.complain(`the symbol '${name}' is not defined`, position);
    }
    const home = definition.section && this.homes.get(definition.section);
    if (home === undefined) return this.complain(`'${name}' is in a section that is discarded`, position);
    return relativeTo(home, BigInt(addressOf(definition)));
  }
}
