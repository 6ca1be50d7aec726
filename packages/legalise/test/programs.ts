/** Seeded random functions that read `@in`, compute without undefined behaviour, and write `@out`. */
import { intType } from "@passloom/ir";
import { Random } from "@passloom/ir/testing";

export const inputUnits = 128;
export const outputUnits = 768;

export function randomSource(seed) {
  const random = new Random(seed);
  return {
    below: (limit) => random.below(limit),
    pick: (items) => random.pick(items),
    integer: (bits) => BigInt(random.below(4) ? random.integer(intType(bits)) : random.below(120)),
  };
}

export function randomFunction(seed, { layout }, length = 14) {
  const { below, pick, integer } = randomSource(seed);
  const widths = [8, 16, 32, 64].filter((bits) => bits >= layout.unitBits);
  const floats = layout.floats.float ? ["f32", "f64"] : [];
  const types = [...widths.map((bits) => `i${bits}`), ...floats];
  const bitsOf = (type) => Number(type.slice(1));
  const lines = [];
  const pool = Object.fromEntries(types.map((type) => [type, []]));
  let count = 0;
  let written = 0;
  let label = "entry";

  const define = (op, type, rest) => {
    lines.push(`%${count} = ${op} ${type} ${rest}`);
    return `%${count++}`;
  };
  const keep = (type, value) => pool[type].push(value);
  const value = (type) => pick(pool[type].slice(-4));
  const constant = (type) => (type[0] === "f" ? `${integer(16)}.25` : integer(bitsOf(type)));
  const operand = (type) => (below(3) ? value(type) : constant(type));
  const anyInteger = () => `i${pick(widths)}`;
  const output = (size) => {
    written = (written + size + 7) & ~7;
    return ((written - size) & ~7) % (outputUnits - 128);
  };
  const show = (type, shown) => lines.push(`store @out+${output(8)}, ${type} ${shown}`);
  const open = (name) => {
    label = name;
    lines.push(`${name}:`);
  };
  const resized = (type, from) =>
    define(bitsOf(from) < bitsOf(type) ? pick(["sext", "zext"]) : "trunc", type, value(from));
  /** Often extended from half the width, which opens the narrow ways to multiply and divide. */
  const factor = (type) => (bitsOf(type) > widths[0] && below(2) ? resized(type, `i${bitsOf(type) / 2}`) : value(type));
  const compare = (type) => {
    const of = anyInteger();
    return define(
      pick("eq ne lt le gt ge ltu leu gtu geu".split(" ")),
      type,
      `${factor(of)}, ${below(2) ? factor(of) : constant(of)}`,
    );
  };
  const join = (type, arms, start) => {
    const name = `n${lines.length}`;
    const labels = Array.from({ length: arms }, (_, index) => `${name}_${index}`);
    const from = [label, ...labels];
    lines.push(start([name, ...labels]));
    for (const arm of labels) lines.push(`${arm}: jump ${name}`);
    open(name);
    return define("phi", type, from.map((arm) => `${arm}: ${operand(type)}`).join(", "));
  };

  const integerMakers = [
    (type) => define(pick(["add", "sub", "and", "or", "xor"]), type, `${operand(type)}, ${operand(type)}`),
    (type) => define(pick(["neg", "not"]), type, value(type)),
    (type) =>
      define(
        pick(["mul", "mul", "mul", "mulh", "mulhu"]),
        type,
        `${factor(type)}, ${below(2) ? factor(type) : constant(type)}`,
      ),
    (type) => {
      const divisor = below(2) ? factor(type) : constant(type);
      const dividend = factor(type);
      const division = () => define(pick(["div", "divu", "rem", "remu"]), type, `${dividend}, ${divisor}`);
      const isZero = define("eq", type, `${type} ${divisor}, 0`);
      const isLowest = define("eq", type, `${dividend}, ${1n << BigInt(bitsOf(type) - 1)}`);
      const overflows = define("and", type, `${isLowest}, ${define("eq", type, `${type} ${divisor}, -1`)}`);
      const [from, name] = [label, `d${count}`];
      lines.push(`branch ${define("or", type, `${isZero}, ${overflows}`)}, ${name}, ${name}_safe`, `${name}_safe:`);
      const result = below(2) ? division() : define("xor", type, `${division()}, ${division()}`);
      lines.push(`jump ${name}`);
      open(name);
      return define("phi", type, `${from}: 1, ${name}_safe: ${result}`);
    },
    (type) => {
      const by = below(2) ? below(bitsOf(type)) : define("and", type, `${value(type)}, ${bitsOf(type) - 1}`);
      return define(pick(["shl", "shr", "shru", "rotl"]), type, `${value(type)}, ${by}`);
    },
    (type) => resized(type, `i${pick(widths.filter((bits) => bits !== bitsOf(type)))}`),
    compare,
    (type) =>
      join(
        type,
        1,
        (labels) => `branch ${below(4) ? compare(anyInteger()) : value(anyInteger())}, ${labels.join(", ")}`,
      ),
    (type) => {
      const of = anyInteger();
      const base = below(2) ? -4n : integer(bitsOf(of));
      const near = () => BigInt.asIntN(bitsOf(of), below(5) ? base + BigInt(below(16)) : integer(bitsOf(of)));
      const cases = [...new Set([base, ...Array.from({ length: below(20) }, near)])].sort((a, b) => (a < b ? -1 : 1));
      const selector = below(3) ? define("add", of, `${define("and", of, `${value(of)}, 15`)}, ${base}`) : value(of);
      const arms = Math.min(cases.length, 3);
      const list = (labels) => cases.map((at, index) => `${at}: ${index < arms ? labels[index + 1] : pick(labels)}`);
      return join(type, arms, (labels) => `switch ${selector}, ${labels[0]}, ${list(labels).join(", ")}`);
    },
    (type) => {
      const align = pick([1, 2, 4]);
      const address = (base, offset) => define("offset", `i${layout.pointer.bits}`, `${base}, ${offset}`);
      const size = pick([below(12), below(100)]);
      const to = () => address("@out", output(size + 16) + align);
      lines.push(
        below(2)
          ? `clear ${to()} size ${size} align ${align}`
          : `copy ${to()}, @in+${align} size ${size} align ${align}`,
      );
      const moved = pick(types);
      lines.push(`store ${to()}, ${define("load", moved, `${address("@in", align)} align ${align}`)} align ${align}`);
      return define("load", type, `${address("@in", 3 * align)} align ${align}`);
    },
  ];
  if (floats.length > 0) {
    integerMakers.push((type) => {
      const float = pick(floats);
      if (below(2)) return define(pick(["feq", "fne", "flt", "fle"]), type, `${value(float)}, ${operand(float)}`);
      if (type === `i${bitsOf(float)}` && below(2)) return define("bitcast", type, value(float));
      // Clearing bit 6 from the top keeps the rounded value in range.
      const inRange = define("and", type, `${value(type)}, ${~(1n << BigInt(bitsOf(type) - 6))}`);
      const [there, back] = pick([
        ["itof", "ftoi"],
        ["utof", "ftou"],
      ]);
      return define(back, type, define(there, float, inRange));
    });
  }
  const floatMakers = [
    (type) => define(pick(["fadd", "fsub", "fmul", "fdiv"]), type, `${value(type)}, ${operand(type)}`),
    (type) => define("fneg", type, value(type)),
    (type) => define(pick(["itof", "utof"]), type, value(anyInteger())),
    (type) => define("ftof", type, value(type === "f32" ? "f64" : "f32")),
    (type) => define("bitcast", type, value(`i${bitsOf(type)}`)),
  ];

  types.forEach((type, index) => {
    for (const half of [0, 8]) keep(type, define("load", type, `@in+${16 * index + half}`));
  });
  lines.push("jump loop");
  open("loop");
  const carried = [...types, "i16"].map((type) => ({ type, line: lines.length, phi: define("phi", type, "") }));
  const { phi: counter, line: counterLine } = carried.pop();
  for (const { type, phi, line } of carried) {
    lines[line] += `entry: ${value(type)}`;
    keep(type, phi);
  }
  for (let step = 0; step < length; step++) {
    const type = pick(types);
    const made = pick(type[0] === "f" ? floatMakers : integerMakers)(type);
    keep(type, made);
    if (below(4)) show(type, made);
  }
  for (const { type, line } of carried) lines[line] += `, ${label}: ${value(type)}`;
  lines[counterLine] += `entry: 2, ${label}: ${define("sub", "i16", `${counter}, 1`)}`;
  lines.push(`branch %${count - 1}, loop, done`, "done: return");
  return `function @f() {\nentry:\n${lines.join("\n")}\n}\n`;
}
