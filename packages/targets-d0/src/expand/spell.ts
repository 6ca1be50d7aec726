/** The words of each transfer of machines/d0/transfers.yaml, and of each call. */
import { type Comparison, fail } from "@passloom/ir";
import { type Description, type Immediate, immediate, type MachineInstruction, type Register } from "@passloom/machine";
import { Link, Nil, T } from "../words/registers.ts";
import {
  callRoutine,
  extractField,
  multiplyBy,
  type Operator,
  operate,
  routineOf,
  shiftSigned,
  throughT,
} from "./arithmetic.ts";
import { setIf } from "./compare.ts";
import { load, step, type Value } from "./constants.ts";
import { call, leave, linkageOf } from "./control.ts";
import { refer } from "./references.ts";
import { fromZero, type Speller, shifted } from "./speller.ts";

/** A transfer's operands. One that works in place sets `to` from `x`, `y` and `z`. */
interface Parts {
  readonly machine: Description;
  readonly transfer: MachineInstruction;
  /** The two halves of a mnemonic such as `add.lsh`. */
  readonly name: string;
  readonly variety: string | undefined;
  readonly to: Register;
  readonly x: Register;
  readonly y: Value;
  readonly z: Value;
}

type Spelling = (out: Speller, parts: Parts) => unknown;

const operation: Spelling = (out, { name, variety, to, x, y, z }) => {
  if (variety === undefined) operate(out, name as Operator, to, x, y);
  else if (variety === "not") throughT(out, name === "and" ? "and_not" : "or_not", to, x, y as Register);
  else {
    out.copy(T, z as Register);
    out.assign(to, shifted(x, variety as "lsh" | "rsh", numberIn(y), name as Operator));
  }
};

const fetch: Spelling = (out, { machine, transfer: { operands } }) =>
  refer(out, machine, "fetch", operands[0], operands[1]);
const store: Spelling = (out, { machine, transfer: { operands } }) =>
  refer(out, machine, "store", operands[0], operands[1]);

/** By the first half of the mnemonic. */
const spellings: Readonly<Record<string, Spelling>> = {
  ...{ add: operation, sub: operation, and: operation, or: operation, xor: operation },
  ...{ load: fetch, load2: fetch, load4: fetch, store, store2: store, store4: store },
  move: (out, { to, y }) => load(out, to, y === Nil ? immediate(0) : y),
  not: (out, { to, x }) => out.assign(to, step("xnor", 0)(x)),
  lsh: (out, { to, x, y }) => out.assign(to, shifted(x, "lsh", numberIn(y))),
  rsh: (out, { to, x, y }) => out.assign(to, shifted(x, "rsh", numberIn(y))),
  ash: (out, { to, x, y }) => shiftSigned(out, to, x, numberIn(y)),
  field: (out, { to, x, y, z }) => extractField(out, to, x, numberIn(y), numberIn(z)),
  mul: (out, { to, x, y }) => multiplyBy(out, to, x, y as Immediate),
  set: (out, { variety, to, y, z }) => setIf(out, variety as Comparison, to, y as Register, z),
  neg(out, { to, y }) {
    out.copy(T, y as Register);
    out.assign(to, fromZero("sub"));
  },
  goto: (out, { machine, transfer }) => leave(out, transfer.operands[0].args[0], linkageOf(machine, transfer)),
  call(out, { machine, transfer, variety }) {
    const [[target], linkage] = [transfer.operands[0].args, linkageOf(machine, transfer)];
    if (variety === "leaf") out.emit(null, { kind: "call", target: (target as Immediate).base as string, ...linkage });
    else call(out, target, linkage);
  },
  return(out, { machine, transfer, variety }) {
    if (variety === "leaf") out.emit(null, { kind: "return", ...linkageOf(machine, transfer) });
    else leave(out, Link, linkageOf(machine, transfer));
  },
  "@asm": (out, { transfer }) => transfer.text?.trim() && out.emit({ kind: "inline", instruction: transfer }),
};

/** A transfer that changes its first operand in place reads it from `from`, if that is given. */
export function spell(out: Speller, machine: Description, transfer: MachineInstruction, from?: Register): void {
  const { form, operands, position } = transfer;
  const [name, variety] = form.mnemonic.split(".");
  const [to, y, z] = operands.map(({ args }) => args[0]) as [Register, Value, Value];
  const routine = routineOf(transfer);
  if (routine) callRoutine(out, routine, to, from ?? to, y);
  else {
    const spelling = spellings[name] ?? fail(`'${form.mnemonic}' is a clause, not a transfer`, position);
    spelling(out, { machine, transfer, name, variety, to, x: from ?? to, y, z });
  }
}

function numberIn(value: Value): number {
  return (value as Immediate).offset;
}
