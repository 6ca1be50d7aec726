import type { Passing } from "./signature.ts";
import type { DataLayout } from "./target.ts";
import type { Type } from "./types.ts";

/** The address units that a value of `type` takes in memory. */
export function sizeOfType(layout: DataLayout, type: Type): number {
  return Math.ceil(type.bits / layout.unitBits);
}

/** The alignment of the C type that `type` stands for. */
export function alignOfType(layout: DataLayout, type: Type): number {
  const scalars = Object.values(type.kind === "float" ? layout.floats : layout.integers);
  return scalars.find(({ bits }) => bits === type.bits)?.align ?? 1;
}

export function scalarPassing(layout: DataLayout, kind: Passing["kind"], type: Type): Passing {
  return { kind, type, size: sizeOfType(layout, type), align: alignOfType(layout, type) };
}
