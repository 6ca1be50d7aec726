/** The structs in which the caller keeps the state, laid out as the target's C lays them out. */
import { alignOfType, type DataLayout, intType, sizeOfType, type Type } from "@passloom/ir";
import type { Width } from "./term.ts";

export type Scalar = "byte" | Width;

export interface MemberPlan {
  readonly name: string;
  readonly type: Scalar | Struct;
  /** For an array, its length. */
  readonly count?: number | null;
  /** For the header. A member without one is the generated code's own. */
  readonly note?: string;
}

export interface Member extends MemberPlan {
  readonly offset: number;
}

export interface Struct {
  readonly name: string;
  readonly members: readonly Member[];
  readonly size: number;
  readonly align: number;
}

/** How a scalar is held in memory. */
export function storedType({ unitBits, integers }: DataLayout, scalar: Scalar): Type {
  return intType({ byte: unitBits, word: integers.short?.bits, size: integers.int?.bits, long: 32 }[scalar] ?? 16);
}

export function scalarFor(bits: number): Scalar {
  return bits > 16 ? "long" : bits > 8 ? "word" : "byte";
}

export function layOut(layout: DataLayout, name: string, plans: readonly MemberPlan[]): Struct {
  let [end, strictest] = [0, 1];
  const members = plans.map((plan) => {
    const { size, align } = typeof plan.type === "string" ? shapeOf(layout, plan.type) : plan.type;
    const offset = Math.ceil(end / align) * align;
    end = offset + size * (plan.count ?? 1);
    strictest = Math.max(strictest, align);
    return { ...plan, offset };
  });
  return { name, members, size: Math.ceil(end / strictest) * strictest, align: strictest };
}

export function shapeOf(layout: DataLayout, scalar: Scalar): { size: number; align: number } {
  const type = storedType(layout, scalar);
  return { size: sizeOfType(layout, type), align: alignOfType(layout, type) };
}

/** Members that are all words, and all the generated code's own. */
export function words(...names: readonly string[]): MemberPlan[] {
  return names.map((name) => ({ name, type: "word" }));
}
