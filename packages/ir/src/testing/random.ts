import { type Constant, type Type, wrap } from "../core/types.ts";

/** A seeded source of choices, for tests. */
export class Random {
  private state: number;

  constructor(seed: number) {
    this.state = Math.imul(seed + 1, 0x9e3779b1) || 1;
  }

  below(limit: number): number {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    return Math.floor(((this.state >>> 0) / 2 ** 32) * limit);
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)];
  }

  /** Favours the numbers at which arithmetic goes wrong: small ones, and those at or beside a power of two. */
  integer(type: Type): Constant {
    const power = 1n << BigInt(this.pick([this.below(type.bits), 7, 8, 15, 16, type.bits - 1]));
    const any = (BigInt(this.below(2 ** 32)) << 32n) + BigInt(this.below(2 ** 32));
    return wrap(type, this.pick([this.below(4) - 1, this.below(type.bits), power, power - 1n, -power, ~power, any]));
  }
}
