/** A linker script, as it is parsed. */
import type { Position } from "@passloom/ir";

type Node<Kind extends string, Parts> = Readonly<{ kind: Kind; position: Position } & Parts>;

export type Expression =
  | Node<"number", { value: bigint; text: string }>
  | Node<"symbol", { name: string }>
  /** A function of a name, such as `ADDR(.text)`. */
  | Node<"query", { query: string; name: string }>
  /** An operator, or a function of values such as `ALIGN`. */
  | Node<"apply", { op: string; args: readonly Expression[] }>;

/** To a symbol, or to `.`. One that `provides` gives way to an object's definition. */
export type Assignment = Node<"assign", { name: string; value: Expression; provides: boolean }>;
export type Assertion = Node<"assert", { condition: Expression; message: string }>;

export type SortKey = "name" | "alignment" | "priority";

export interface Wildcard {
  readonly pattern: string;
  readonly sort: readonly SortKey[];
  /** Patterns of the files that it passes over. */
  readonly excluded: readonly string[];
}

/** As in `*(.text .text.*)`. */
export type Selection = Node<"select", { file: Wildcard; sections: readonly Wildcard[]; keeps: boolean }>;

export type Content =
  | Assignment
  | Assertion
  | Selection
  | Node<"data", { bits: number; value: Expression }>
  | Node<"fill", { value: Expression }>;

export type OutputDescription = Node<
  "output",
  {
    name: string;
    contents: readonly Content[];
    /** One that is `unloaded` takes memory and no room in the file, and an `unallocated` one the reverse. */
    storage?: "unloaded" | "unallocated";
    address?: Expression;
    loadAddress?: Expression;
    align?: Expression;
    alignsWithInput?: boolean;
    inputAlign?: Expression;
    region?: string;
    loadRegion?: string;
    fill?: Expression;
  }
>;

export type RegionDescription = Node<
  "region",
  { name: string; attributes: string; origin: Expression; length: Expression }
>;

export type Command = Assignment | Assertion | OutputDescription | RegionDescription;

export type Named = Readonly<{ name: string; position: Position }>;

export interface LinkerScript {
  readonly commands: Command[];
  /** Without `SECTIONS`, the usual layout holds. */
  hasSections: boolean;
  entry?: Named;
  format?: Named;
  architecture?: Named;
  /** Files, and libraries as `-lNAME`. The `startup` file goes before all others. */
  readonly inputs: Named[];
  startup?: Named;
  readonly searchFolders: string[];
  /** The symbols of `EXTERN`. */
  readonly externals: string[];
  readonly regionAliases: Map<string, string>;
}

export const discardName = "/DISCARD/";
