/** Random programs in the style of compiled code, each with what it should print, worked out from its meaning alone. */
import { system } from "./programs.ts";

const registers = ["V0", "V1", "V2", "V3"];
const operators = { "+": (a, b) => a + b, "-": (a, b) => a - b, XOR: (a, b) => a ^ b, XNOR: (a, b) => ~(a ^ b) };
const comparisons = {
  "ALU=0": (a, b) => a === b,
  "ALU#0": (a, b) => a !== b,
  CARRY: (a, b) => a >= b,
  NOCARRY: (a, b) => a < b,
  "ALU<0": (a, b) => ((a - b) & 0x8000) !== 0,
  "ALU>=0": (a, b) => ((a - b) & 0x8000) === 0,
};

/** Adds functions of about `typical` instructions until there are `size` in all. */
export function generate(seed, size, typical = 90) {
  let state = seed;
  const below = (bound) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
  const pick = (list) => list[below(list.length)];
  const code = [];
  const values = { V0: 1, V1: 0o123, V2: 0o4567, V3: 0o112233 };
  const declarations = registers.map((name, index) => `RV[${name},${index + 1},${values[name].toString(8)}];`).join("");
  const set = (name, value) => Object.assign(values, { [name]: value & 0xffff });
  const printed = [];
  let [labels, pending] = [0, ""];
  const fresh = () => `.L${labels++}`;
  const mark = (label) => (pending += `${label}: `);
  const emit = (...statements) => {
    code.push(...statements.map((statement, index) => `${index === 0 ? pending : ""}${statement};`));
    pending = "";
  };
  const goTo = (label) => {
    if (pending || /GOTO|CALL|DISP|RETURN/.test(code.at(-1))) emit(`GOTO[${label}]`);
    else code.push(code.pop().replace(/;$/, `, GOTO[${label}];`));
  };
  const leaves = [];

  // Each of these emits code, and gives a function that does what the code should.
  const assignment = () => {
    const [to, from, operator, constant] = [pick(registers), pick(registers), pick(Object.keys(operators)), below(128)];
    if (below(3) === 0) {
      emit(`${to}←(${to}) ${operator} (${constant.toString(8)}C)`);
      return () => set(to, operators[operator](values[to], constant));
    }
    emit(`T←LCY[${from},3]`, `${to}←(${to}) ${operator} T`);
    return () => set(to, operators[operator](values[to], (values[from] << 3) | (values[from] >> 13)));
  };
  const test = (target) => {
    const [a, b, condition] = [pick(registers), pick(registers), pick(Object.keys(comparisons))];
    if (below(4) === 0) {
      emit(`LU←${a}, GOTO[${target},R ODD]`);
      return () => values[a] % 2 === 1;
    }
    emit(`T←${b}`, `LU←(${a})-T`, `GOTO[${target},${condition}]`);
    return () => comparisons[condition](values[a], values[b]);
  };
  const choice = (depth) => {
    const [otherwise, end] = [fresh(), fresh()];
    const tests = Array.from({ length: below(5) === 0 ? 2 : 1 }, () => test(otherwise));
    const first = block(depth + 1);
    const hasElse = below(2) === 0;
    if (hasElse) goTo(end);
    mark(otherwise);
    const second = hasElse ? block(depth + 1) : () => {};
    mark(end);
    return () => (tests.some((holds) => holds()) ? second() : first());
  };
  const loop = (depth) => {
    const [top, count] = [fresh(), 1 + below(3)];
    emit(`N${depth}←${count}C`);
    mark(top);
    const body = block(depth + 1);
    emit(`N${depth}←(N${depth})-1`, `GOTO[${top},ALU#0]`);
    return () => Array.from({ length: count }, body);
  };
  const dispatch = (depth) => {
    const [register, bits, table, end] = [pick(registers), 1 + below(4), fresh(), fresh()];
    const arms = Array.from({ length: 2 + below(3) }, fresh);
    const entries = Array.from({ length: 1 << bits }, (_, index) => index % arms.length);
    emit(`DISPATCH[${register},${(16 - bits).toString(8)},${bits}]`, `DISP[${table}]`);
    mark(table);
    emit(
      ...entries.map((arm, index) => `GOTO[${arms[arm]}]${index ? "" : `, DISPTABLE[${entries.length.toString(8)}]`}`),
    );
    const bodies = arms.slice(0, entries.length).map((arm) => {
      mark(arm);
      const body = block(depth + 2);
      goTo(end);
      return body;
    });
    mark(end);
    return () => bodies[entries[values[register] % entries.length]]();
  };
  const call = () => {
    const { name, body } = pick(leaves);
    emit(`CALL[${name}]`);
    return body;
  };
  const print = () => {
    const register = pick(registers);
    emit(`T←${register}, CALL[PUT]`);
    return () => printed.push(values[register] & 0xff);
  };
  const statement = (depth) => {
    const roll = below(100);
    if (roll < 8) return leaves.length < 6 ? assignment() : pick([call, call, print])();
    if (roll < 75 || depth > 2) return assignment();
    return roll < 91 ? choice(depth) : roll < 98 ? loop(depth) : dispatch(depth);
  };
  const sequence = (parts) => () => parts.map((part) => part());
  const block = (depth) => sequence(Array.from({ length: 1 + below(4) }, () => statement(depth)));

  while (leaves.length < 6) {
    const name = `LEAF${leaves.length}`;
    pending = `ROUTINE[${name}]; `;
    const body = block(2);
    emit("RETURN");
    leaves.push({ name, body });
  }
  const functions = [];
  while (code.length + 3 * functions.length + 10 < size) {
    const end = Math.min(code.length + 1 + below(2 * typical), size - 3 * functions.length - 15);
    pending = `ROUTINE[F${functions.length}]; `;
    const parts = [print()];
    while (code.length < end) parts.push(statement(end - code.length < 80 ? 3 : 0));
    emit("LU←LINK, APC&APCTASK←LINK", "RETURN");
    functions.push(sequence(parts));
  }
  const main = functions.map((_, n) => `LINK←HIGH[.R${n}]; LINK←(LINK) OR (LOW[.R${n}]), GOTO[F${n}]; .R${n}:`);
  sequence(functions)();
  const header = `AUTOPAGE; ${declarations} RV[N0]; RV[N1]; RV[N2]; RV[LINK]; ROUTINE[MAIN];`;
  return {
    text: [header, ...main, "T←V0, GOTO[EXIT];", ...code, system].join("\n"),
    printed,
    status: values.V0 & 0xff,
  };
}
