/** Copies of the loop's instructions, as they run on one trip. */
import { type Builder, cloneInstruction, isOutside, type Value } from "@passloom/ir";
import type { CountedLoop } from "../analysis/counted-loop.ts";

export class Trip {
  private readonly values: Map<Value, Value>;

  /** `state` has the value of each phi on this trip. */
  constructor(
    private readonly counted: CountedLoop,
    private readonly code: Builder,
    state: readonly Value[],
  ) {
    this.values = new Map(counted.phis.map((phi, index) => [phi, state[index]]));
  }

  /** What stands for a value on this trip. It is copied if it has not been yet, after whatever it uses. */
  valueOf(original: Value): Value {
    if (isOutside(this.counted.loop, original)) return original;
    return this.values.get(original) ?? this.copy(original);
  }

  /** Copies an instruction, perhaps with another address. */
  copy(original: Value, address?: Value): Value {
    const clone = cloneInstruction(this.code.fn, original);
    clone.args = original.args.map((arg, index) => (index === 0 && address ? address : this.valueOf(arg)));
    this.set(original, this.code.block.append(clone));
    return clone;
  }

  set(original: Value, value: Value): void {
    this.values.set(original, value);
  }

  /** The phis' values on the following trip. */
  nextState(): Value[] {
    return this.counted.nexts.map((next) => this.valueOf(next));
  }
}
