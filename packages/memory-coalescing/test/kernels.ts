/** Writes loops over narrow arrays, as IR. Each is `@kernel(a, b, c, n, k)`, where the arrays have `n` trips' worth. */

/** How a loop counts its trips: the counter's start, step and test, and the index that follows from it. */
export const countings = {
  up: { start: "0", step: 1, test: "lt i32 %next, %n" },
  unsigned: { start: "0", step: 1, test: "gtu i32 %n, %next" },
  inclusive: { start: "0", step: 1, test: "le i32 %next, %last" },
  unequal: { start: "0", step: 1, test: "ne i32 %next, %n" },
  late: { start: "0", step: 1, test: "lt i32 %i, %last" },
  down: { start: "%last", step: -1, test: "ge i32 %next, 0" },
  downToZero: { start: "%last", step: -1, test: "ne i32 %i, 0" },
  downAbove: { start: "%last", step: -1, test: "gt i32 %next, -1" },
  /** These two test a pointer, the second against a bound that it steps over. */
  pointer: { start: "0", step: 1, test: "ne i32 %next_a, %end" },
  pointerBelow: { start: "0", step: 1, test: "ltu i32 %next_a, %withinLast" },
};

export class Kernel {
  phis = [];
  lines = [];
  result = "0";
  count = 0;

  /**
   * `arrays` gives `a`, `b` and `c` each its `bits`, the elements that a trip `takes`, whether it `falls` as the index
   * rises, whether it `steps` a pointer of its own, and perhaps a fixed `place`.
   */
  constructor(layout, counting, arrays, fixedLength = null) {
    Object.assign(this, { layout, counting, arrays, fixedLength, word: `i${layout.wordBits}` });
  }

  emit(text) {
    this.lines.push(`%v${this.count} = ${text}`);
    return `%v${this.count++}`;
  }

  load(name, element = 0) {
    return this.emit(`load i${this.arrays[name].bits} ${this.address(name, element)}`);
  }

  store(name, value, element = 0) {
    this.lines.push(`store ${this.address(name, element)}, ${value}`);
  }

  /** A value that goes from trip to trip, and is the function's result. */
  carry(type, start, next) {
    const phi = `%carried${this.count++}`;
    const value = next(phi);
    this.phis.push(`${phi} = phi ${type} entry: ${start}, loop: ${value}`);
    this.result = { type, value };
  }

  address(name, element) {
    return this.emit(`offset i32 %at_${name}, ${(element * this.arrays[name].bits) / this.layout.unitBits}`);
  }

  strideOf(name) {
    const { bits, takes = 1 } = this.arrays[name];
    return (takes * bits) / this.layout.unitBits;
  }

  toString() {
    const { start, step, test } = countings[this.counting];
    const [setup, phis, head, tail] = [[], [], [], []];
    for (const [name, { falls, steps, place }] of Object.entries(this.arrays)) {
      const base = place === undefined ? `%${name}` : `@memory+${place}`;
      const stride = this.strideOf(name);
      setup.push(`%reach_${name} = mul i32 %last, ${stride}`, `%top_${name} = offset i32 ${base}, %reach_${name}`);
      if (steps || (name === "a" && test.includes("next_a"))) {
        const down = Boolean(falls) !== step < 0 && !(name === "a" && test.includes("next_a"));
        phis.push(`%at_${name} = phi i32 entry: ${down ? `%top_${name}` : base}, loop: %next_${name}`);
        tail.push(`%next_${name} = offset i32 %at_${name}, ${down ? -stride : stride}`);
      } else {
        head.push(`%far_${name} = mul i32 %i, ${falls ? -stride : stride}`);
        head.push(`%at_${name} = offset i32 ${falls ? `%top_${name}` : base}, %far_${name}`);
      }
    }
    const { type = "i32", value = "0" } = this.result;
    const result = type === "i32" ? `add i32 ${value}, 0` : `zext i32 ${value}`;
    const text = [
      "function @kernel(pointer %a, pointer %b, pointer %c, i32 %length, i32 %k) -> i32 {",
      ...["entry:", `%n = add i32 ${this.fixedLength ?? "%length"}, 0`, "%last = add i32 %n, -1", ...setup],
      ...[`%end = offset i32 %top_a, ${this.strideOf("a")}`, "%withinLast = offset i32 %top_a, 1"],
      "branch %n, loop, none",
      ...["loop:", `%i = phi i32 entry: ${start}, loop: %next`, ...phis, ...this.phis, ...head, ...this.lines, ...tail],
      ...[`%next = add i32 %i, ${step} no-overflow`, `%again = ${test}`, "branch %again, loop, done"],
      ...["done:", `%result = ${result}`, "return %result", "none:", "return 0", "}"],
    ].join("\n");
    return text.replaceAll("i32", `i${this.layout.pointer.bits}`).replaceAll("WORD", this.word);
  }
}

/** A loop that mixes what coalesces with what does not. */
export function randomKernel(random, layout) {
  const { unitBits, wordBits } = layout;
  const rarely = () => random.below(6) === 0;
  const widths = [unitBits, unitBits, 2 * unitBits].filter((bits) => bits < wordBits);
  const [usualBits, usualTakes, isFixed] = [random.pick(widths), random.pick([1, 1, 1, 2, 3, 4]), rarely()];
  const array = (index) => {
    const bits = rarely() ? random.pick([...widths, wordBits]) : usualBits;
    const place = isFixed
      ? 8 + 16 * random.below(3) * index + random.pick([0, 0, 1, 2]) * (bits / unitBits)
      : undefined;
    return { bits, takes: rarely() ? 1 : usualTakes, falls: rarely(), steps: random.below(2) === 0, place };
  };
  const arrays = { a: array(0), b: array(1), c: array(2) };
  const kernel = new Kernel(
    layout,
    random.pick(Object.keys(countings)),
    arrays,
    rarely() ? 1 + random.below(12) : null,
  );

  const resize = (value, from, to, extension = "zext") =>
    from === to ? value : kernel.emit(`${from > to ? "trunc" : extension} ${typeOf(to)} ${value}`);
  const typeOf = (bits) => (bits === wordBits ? "WORD" : `i${bits}`);
  /** Gives a way to write the same expression for each element of a trip. */
  const expression = (bits, depth) => {
    const type = typeOf(bits);
    const kind = depth > 0 ? random.below(12) : -random.below(12);
    const [name, extension] = [random.pick(["a", "b", "b", "c"]), random.pick(["zext", "zext", "sext"])];
    if (kind === 0) return () => resize("%k", layout.pointer.bits, bits);
    if (kind === -1 && rarely()) return () => resize("%i", layout.pointer.bits, bits);
    if (kind === -2 && rarely()) return () => resize(kernel.emit(`load i${unitBits} %c`), unitBits, bits);
    if (kind === -3 && rarely()) return (element) => resize(lookUp(name, element), unitBits, bits);
    const shift = rarely() ? random.pick([-1, 1]) : 0;
    if (kind < 3) return (element) => resize(kernel.load(name, element + shift), arrays[name].bits, bits, extension);
    const left = expression(bits, depth - 1);
    const unary = random.pick(["not", "neg"]);
    if (kind === 3) return (element) => kernel.emit(`${unary} ${type} ${left(element)}`);
    const op = random.pick(kind < 6 ? ["shl", "shr", "shru"] : ["add", "add", "sub", "and", "or", "xor"]);
    const constant = kind < 6 ? random.pick([1, 1, random.below(bits)]) : random.pick([127, random.below(256) - 128]);
    const right = kind < 8 ? () => constant : expression(bits, depth - 1);
    return (element) => kernel.emit(`${op} ${type} ${left(element)}, ${right(element)}`);
  };
  const lookUp = (name, element) => {
    const index = resize(kernel.load(name, element), arrays[name].bits, layout.pointer.bits);
    return kernel.emit(`load i${unitBits} ${kernel.emit(`offset i32 %c, ${kernel.emit(`and i32 ${index}, 15`)}`)}`);
  };

  const stores = random.pick([0, 1, 1, 1, 1, 2]);
  for (let count = 0; count < stores; count++) {
    const name = random.pick(["a", "a", "b"]);
    const { bits, takes } = arrays[name];
    const computed = random.pick([bits, wordBits]);
    const value = expression(computed, random.below(takes > 1 ? 2 : 3));
    const written = rarely() ? 1 : takes;
    for (let element = 0; element < written; element++)
      kernel.store(name, resize(value(element), computed, bits), element);
  }
  if (stores === 0 || rarely()) {
    const bits = random.pick([usualBits, wordBits]);
    const computed = random.pick([bits, wordBits]);
    const op = random.pick(["add", "and", "or", "xor", "xor", "sub"]);
    kernel.carry(bits === layout.pointer.bits ? "i32" : `i${bits}`, random.pick([0, -1, 90]), (phi) => {
      if (rarely() && bits === arrays.c.bits) kernel.store("c", phi);
      const term = expression(computed, random.below(2))(0);
      return resize(kernel.emit(`${op} ${typeOf(computed)} ${resize(phi, bits, computed)}, ${term}`), computed, bits);
    });
  }
  return kernel;
}
