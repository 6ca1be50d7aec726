import { bigEndianRisc, costing, makeTarget, Random } from "@passloom/ir/testing";
import { describe, expect, test } from "vitest";
import { comparison } from "./compare.ts";
import { countings, Kernel, randomKernel } from "./kernels.ts";

/** Memory is so slow on these that every safe plan pays, and from the fewest trips that are safe. */
function slowMemory(byteOrder, unitBits, wordBits, strictAlign) {
  const scalar = (bits) => ({ bits, align: Math.min(bits / unitBits, strictAlign) });
  const [word, integers] = [scalar(wordBits), { char: scalar(unitBits), short: scalar(16), int: scalar(wordBits) }];
  const layout = { ...bigEndianRisc.layout, byteOrder, unitBits, wordBits, strictAlign, pointer: word, integers };
  const types = ["i8", "i16", "i32"];
  return makeTarget(`${byteOrder}-${unitBits}-${wordBits}-${strictAlign}`, layout, {
    ...costing("add sub offset and or xor shl shr shru neg not mul", types, 1),
    ...costing("load store", types, 1000),
  });
}

/** The bits in a unit and in a word, and the strictest alignment. */
const shapes = [
  [8, 32, 4],
  [8, 32, 2],
  [8, 32, 1],
  [8, 16, 2],
  [16, 32, 2],
];
const targets = ["big", "little"].flatMap((order) => shapes.map((shape) => slowMemory(order, ...shape)));

const range = (from, to, step = 1) => Array.from({ length: (to - from) / step + 1 }, (_, index) => from + index * step);

const binary = (op) => (kernel, type) =>
  kernel.store("a", kernel.emit(`${op} ${type} ${kernel.load("b")}, ${kernel.load("c")}`));
const copy = (kernel) => kernel.store("a", kernel.load("b"));
const bodies = {
  mirror: copy,
  add: binary("add"),
  sub: binary("sub"),
  fill: (kernel, type) => kernel.store("a", kernel.emit(`trunc ${type} %k`)),
  swap(kernel) {
    const [first, second] = [kernel.load("a"), kernel.load("b")];
    kernel.store("a", second);
    kernel.store("b", first);
  },
  average(kernel, type) {
    const [left, right] = ["a", "b"].map((name) => kernel.emit(`zext WORD ${kernel.load(name)}`));
    const half = kernel.emit(`shr WORD ${kernel.emit(`add WORD ${left}, ${right}`)}, 1`);
    kernel.store("a", kernel.emit(`trunc ${type} ${half}`));
  },
  checksum: (kernel, type) => kernel.carry(type, 7, (sum) => kernel.emit(`add ${type} ${sum}, ${kernel.load("a")}`)),
};

describe.each(targets)("on $name", (target) => {
  const { layout } = target;
  const seed = targets.indexOf(target);

  test("every overlap, alignment and short length", () => {
    const random = new Random(seed);
    const widths = [8, 16].filter((bits) => bits >= layout.unitBits && bits < layout.wordBits);
    // Both byte orders take each body; the bodies and countings are shared out among the shapes of machine.
    const [bodyNames, countingNames] = [bodies, countings].map(Object.keys);
    const cases = [
      ["copy", seed % 2 === 0 ? "up" : "down"],
      ...bodyNames
        .filter((_, index) => index % shapes.length === seed % shapes.length)
        .map((body, index) => [body, countingNames[(seed + 5 * index) % countingNames.length]]),
    ];
    for (const bits of widths) {
      for (const [body, counting] of cases) {
        const arrays = { a: { bits }, b: { bits, falls: body === "mirror" }, c: { bits, steps: true } };
        const kernel = new Kernel(layout, counting, arrays);
        (bodies[body] ?? copy)(kernel, `i${bits}`);
        const compare = comparison(kernel, target, random);
        const size = bits / layout.unitBits;
        let wideRuns = 0;
        for (const a of range(32, 36 - size, size))
          for (const distance of [...range(-4, 4, size), ...range(40, 44 - size, size)])
            for (const length of range(0, 12))
              if (compare(a, a + distance, a + 100, length, random.below(1000))) wideRuns++;
        expect(wideRuns, `${body}, ${counting}, ${bits} bits`).toBeGreaterThan(0);
      }
    }
  });

  test("random loops", () => {
    const random = new Random(seed);
    const loops = 20;
    let coalesced = 0;
    for (let count = 0; count < loops; count++) {
      const kernel = randomKernel(random, layout);
      const compare = comparison(kernel, target, random);
      if (!compare) continue;
      coalesced++;
      for (let run = 0; run < 20; run++) {
        const isAligned = random.below(2) === 0;
        const places = Object.values(kernel.arrays).map(({ bits }) => {
          const place = 16 + random.pick([random.below(12), random.below(40)]);
          return place & -(isAligned ? 4 : bits / layout.unitBits);
        });
        compare(...places, random.below(13), random.below(2 ** 15));
      }
    }
    expect(coalesced).toBeGreaterThan(loops / 3);
  });
});
