import type { DataCache, DataLayout } from "@passloom/ir";
import type { Convention } from "./convention.ts";
import type { Form, Macro, Mode } from "./instructions.ts";
import type { Dialect, Modifier, ObjectFormat, SystemInterface } from "./platform.ts";
import type { RegisterClass, RegisterInfo } from "./registers.ts";
import type { RewriteRule } from "./rewrites.ts";

/** What a variant may change. */
export interface Settings {
  readonly name: string;
  readonly layout: DataLayout;
  readonly dataCache?: DataCache;
  readonly features: readonly string[];
  readonly macros: Readonly<Record<string, string>>;
  /** The name of the default convention. */
  readonly convention: string;
  readonly dialect: Dialect;
  readonly object: ObjectFormat;
}

/** A compiled machine description, for one choice of variants. It is plain data, and its parts are shared. */
export interface Description extends Settings {
  readonly title: string;
  /** The variants chosen, such as `soft-float` for `-msoft-float`, in order of name. */
  readonly variants: readonly string[];
  /** The address lines. Memory repeats above them. */
  readonly busBits: number;
  readonly registers: readonly RegisterInfo[];
  readonly classes: readonly RegisterClass[];
  readonly modes: readonly Mode[];
  /** All of them, also those whose `needs` this variant lacks, so that tools can name what is refused. */
  readonly forms: readonly Form[];
  readonly sequences: readonly Macro[];
  /** The peephole rules that are written beside the description. */
  readonly rewrites: readonly RewriteRule[];
  /** Those that follow from it. `compileDescription` leaves this empty, for the discoverer to fill. */
  readonly idioms: readonly RewriteRule[];
  readonly modifiers: readonly Modifier[];
  readonly conventions: Readonly<Record<string, Convention>>;
  readonly system: SystemInterface;
  /** See `derivation`. */
  readonly derived?: { readonly basis: readonly unknown[]; readonly facts: Readonly<Record<string, unknown>> };
}

export function isAvailable(machine: Settings, { needs }: { readonly needs: readonly string[] }): boolean {
  return needs.every((feature) => machine.features.includes(feature));
}
