import { floatArithmetic, floatFormats } from "@passloom/ir";
import { Random } from "@passloom/ir/testing";
import { expect, test } from "vitest";
import { difference, product, quotient, secondLimb, sum } from "./dec-doubles.ts";
import { swapWords } from "./helpers.ts";
import { joinLimbs } from "./terms.ts";

const operations = { fadd: sum, fsub: difference, fmul: product, fdiv: quotient };

// Long runs of equal bits and near exponents make the ties, carries and cancellations that random numbers lack.
test.each(Object.entries(operations))("%s rounds as the reference does", (op, operation) => {
  const random = new Random(1);
  const word = () => (random.below(65536) << 16) | random.below(65536);
  const bits = () =>
    random.pick([word(), 0, -1, 1 << random.below(32), -1 << random.below(32), -1 >>> random.below(32)]);
  const number = (exponent) => [
    swapWords((word() << 31) | ((exponent & 255) << 23) | (bits() & 0x7fffff)),
    swapWords(bits()),
  ];
  const wrong = [];
  for (let round = 0; round < 3000; round++) {
    const exponent = random.pick([128, 1, 255, random.below(256)]);
    const [a, b] = [number(exponent), number(random.pick([128, exponent, exponent - 1, exponent + random.below(64)]))];
    const first = operation(...a, ...b);
    const expected = floatArithmetic(floatFormats["vax-d"], op, joinLimbs(a), joinLimbs(b)) ?? 0x8000n;
    if (joinLimbs([first, secondLimb(first)]) !== expected) wrong.push({ a, b, expected });
  }
  expect(wrong.slice(0, 1)).toEqual([]);
});
