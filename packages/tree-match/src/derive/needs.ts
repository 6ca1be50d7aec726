/** What Select asks of a machine: each move, each IR operation and each conditional branch, and shifts by constants. */
import { comparisons } from "@passloom/ir";
import type { Expression, Operator } from "@passloom/machine";
import type { Assignment } from "./goal.ts";
import type { Search } from "./search.ts";
import type { Storage } from "./storage.ts";
import { apply, constant, type Fixed, type Variable } from "./trees.ts";

export interface Need {
  /** As the IR has it, such as `and i16`. */
  readonly name: string;
  /** One or two ways to put it: for most, with a new target, and then with the first input for the target. */
  readonly goals: readonly Assignment[];
}

const binary: readonly Operator[] = ["add", "sub", "mul", "div", "divu", "rem", "remu", "and", "or", "xor"];
const shifts: readonly Operator[] = ["shl", "shr", "shru", "rotl"];

export function basicNeeds(search: Search): Need[] {
  const { storage } = search;
  return [
    ...moves(storage),
    ...nativeWidths(storage).flatMap((bits) => [
      ...operations(search, bits),
      ...extensions(storage, bits),
      ...branches(storage, bits),
    ]),
  ];
}

/** Cases of the above that may have cheaper code. One rule for a negated count serves for every constant. */
export function specialNeeds(search: Search, isCovered: (name: string) => boolean): Need[][] {
  const cases = nativeWidths(search.storage).flatMap((bits) =>
    shifts.filter((op) => isCovered(`${op} i${bits}`)).map((op) => ({ op, bits })),
  );
  const by = ({ op, bits }: (typeof cases)[number], count: Expression): Need =>
    computing(search.storage, op, bits, (a) => apply(op, bits, a, count));
  return [
    cases.filter(({ op }) => op === "shr").map((it) => by(it, negated(countFor(search, it.bits)))),
    cases.flatMap((it) => Array.from({ length: it.bits - 1 }, (_, index) => by(it, constant(it.bits, index + 1)))),
  ];
}

function moves(storage: Storage): Need[] {
  const { banks, machine } = storage.repertoire;
  const allWidths = new Set([...widthsOf(storage), ...banks.map(({ bits }) => bits)]);
  return [...allWidths].flatMap((bits) => {
    const places = (name: string): [string, Variable | Fixed][] => [
      ...[...banks.entries()]
        .filter(([bank, it]) => it.bits === bits || (bank === 0 && it.bits > bits))
        .map(([bank, it]): [string, Variable] => [
          it.name,
          storage.variable(name, bits, storage.registerMode(bank, bits)),
        ]),
      ...storage.accumulators
        .filter((it) => it.bits === bits)
        .map((it): [string, Fixed] => [machine.registers[it.register].name, it]),
      ["memory", storage.variable(name, bits, storage.memoryMode(bits))],
    ];
    // The selector moves narrow values in whole registers, and between cells through a register.
    const isNeeded = (to: string, from: string, value: Expression): boolean =>
      to !== from || (value.kind === "operand" && to !== "memory" && bits >= machine.layout.wordBits);
    return places("dst").flatMap(([to, place]) =>
      places("a")
        .filter(([from, value]) => isNeeded(to, from, value))
        .map(([from, value]) => ({ name: `move i${bits} from ${from} to ${to}`, goals: [{ place, value }] })),
    );
  });
}

function operations(search: Search, bits: number): Need[] {
  const { storage } = search;
  const [b, count] = [storage.variable("b", bits), countFor(search, bits)];
  const upperHalf = (a: Expression, extend: Operator): Expression => {
    const product = apply("mul", 2 * bits, apply(extend, 2 * bits, a), apply(extend, 2 * bits, b));
    return apply("trunc", bits, apply("shru", 2 * bits, product, constant(2 * bits, bits)));
  };
  const upperHalves = [
    computing(storage, "mulh", bits, (a) => upperHalf(a, "sext")),
    computing(storage, "mulhu", bits, (a) => upperHalf(a, "zext")),
  ];
  return [
    ...(["neg", "not"] as const).map((op) => computing(storage, op, bits, (a) => apply(op, bits, a))),
    ...binary.map((op) => computing(storage, op, bits, (a) => apply(op, bits, a, b))),
    ...shifts.map((op) => computing(storage, op, bits, (a) => apply(op, bits, a, count))),
    // The upper half of a narrower product is just a part of a wider one.
    ...(bits === storage.machine.layout.wordBits ? upperHalves : []),
  ];
}

function extensions(storage: Storage, bits: number): Need[] {
  const place = storage.variable("dst", bits);
  return widthsOf(storage)
    .filter((from) => from < bits)
    .flatMap((from) => {
      const narrow = [storage.variable("a", from), apply("trunc", from, storage.variable("a", bits))];
      return (["sext", "zext"] as const).map((op) => ({
        name: `${op} i${from} to i${bits}`,
        goals: narrow.map((value) => ({ place, value: apply(op, bits, value) })),
      }));
    });
}

function branches(storage: Storage, bits: number): Need[] {
  const [a, b] = [storage.variable("a", bits), storage.variable("b", bits)];
  return Object.keys(comparisons).map((op) => ({
    name: `branch ${op} i${bits}`,
    goals: [{ place: { kind: "label", name: "label" }, value: apply(op as Operator, 1, a, b) }],
  }));
}

function computing(storage: Storage, op: string, bits: number, of: (a: Variable) => Expression): Need {
  const [place, a] = [storage.variable("dst", bits), storage.variable("a", bits)];
  return { name: `${op} i${bits}`, goals: [a, place].map((first) => ({ place, value: of(first) })) };
}

/** A count is as wide as the machine's own shifts have it. */
function countFor({ actions, storage }: Search, bits: number): Variable {
  const counts = (actions.get(`shl ${bits}`) ?? []).map(({ value }) =>
    value.kind === "apply" ? value.args[1] : value,
  );
  const count = counts.find((it) => it.kind === "operand" && storage.homeOf(it.bits));
  return storage.variable("n", count?.bits ?? bits);
}

function negated(tree: Expression): Expression {
  return apply("neg", tree.bits, tree);
}

function widthsOf({ machine: { layout } }: Storage): number[] {
  const widths = new Set(Object.values(layout.integers).map(({ bits }) => bits));
  return [...widths].filter((bits) => bits <= layout.wordBits);
}

/** The legaliser widens whatever the machine cannot add. */
function nativeWidths(storage: Storage): number[] {
  const { repertoire, machine } = storage;
  return widthsOf(storage).filter(
    (bits) => bits === machine.layout.wordBits || repertoire.cyclesFor("add", bits, undefined) < Infinity,
  );
}
