import type { Slot } from "@passloom/ir";
import type { ConstantDefinitions, Register } from "@passloom/machine";

/** Where a spilled range lives instead. */
export type Home =
  | { readonly kind: "slot"; readonly slot: Slot }
  /** In a register of another bank. */
  | { readonly kind: "bank"; readonly bank: number }
  /** Nowhere: the constant that `register` held is made again at each use. */
  | { readonly kind: "constant"; readonly register: Register; readonly definitions: ConstantDefinitions };
