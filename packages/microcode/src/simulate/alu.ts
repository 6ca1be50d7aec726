/** The ALU, and the register that keeps its result for the next instruction to test. */
import { aluf, conditionNames } from "../format.ts";
import { stopUndefined } from "./stop.ts";

const conditions = { nonZero: 0, carry: 1, negative: 2, noOverflow: 9 };

export class Alu {
  /** What the last instruction left: no result, a logical one, or one with a carry. */
  holds: "nothing" | "logical" | "arithmetic" = "nothing";
  result = 0;
  carry = 0;
  overflow = false;

  /** With `freezes`, what is kept for testing stays as it was. */
  operate(code: number, a: number, b: number, usesCarry: boolean, freezes: boolean): number {
    if (code < aluf.firstArithmetic || code === aluf.none) {
      const value = logical(code, a, b) & 0xffff;
      if (freezes) return value;
      this.holds = code === aluf.none ? "nothing" : "logical";
      this.result = value;
      return value;
    }
    // The six functions are A plus one of 0, B, -1 and not B, plus a carry.
    const addend = code === 8 ? 0 : code <= 10 ? b : code === 11 ? 0xffff : b ^ 0xffff;
    const sum = a + addend + (usesCarry ? this.lastCarry("USECOUTASCIN") : 1 - (code & 1));
    if (!freezes) {
      this.holds = "arithmetic";
      this.result = sum & 0xffff;
      this.carry = sum >> 16;
      this.overflow = ((a ^ sum) & (addend ^ sum) & 0x8000) !== 0;
    }
    return sum & 0xffff;
  }

  /** Whether a branch goes to its odd target. */
  test(condition: number): boolean {
    switch (condition) {
      case conditions.nonZero:
        return this.lastResult() !== 0;
      case conditions.negative:
        return this.lastResult() >= 0x8000;
      case conditions.carry:
        return this.lastCarry("a test of CARRY") === 1;
      case conditions.noOverflow:
        this.lastCarry("a test of OVF");
        return !this.overflow;
      default:
        return stopUndefined(
          `the manual does not say enough about the condition ${conditionNames[condition] ?? "here"}`,
        );
    }
  }

  private lastResult(): number {
    if (this.holds === "nothing") stopUndefined("this tests the ALU, but the instruction before had no ALU operation");
    return this.result;
  }

  private lastCarry(use: string): number {
    if (this.holds !== "arithmetic") stopUndefined(`${use} needs an addition or subtraction in the instruction before`);
    return this.carry;
  }
}

function logical(code: number, a: number, b: number): number {
  switch (code) {
    case 0:
      return b;
    case 1:
      return a;
    case 2:
      return a & b;
    case 3:
      return a | b;
    case 4:
      return a ^ b;
    case 5:
      return a & ~b;
    case 6:
      return a | ~b;
    default:
      return ~(a ^ b);
  }
}
