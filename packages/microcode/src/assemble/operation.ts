/** Encodes what an imaginary instruction does, and checks that its task can reach the registers that it names. */
import { type Diagnostics, fail } from "@passloom/ir";
import type { StoredWord } from "@passloom/micro";
import { bsel, encodeOperation, encodeReference, octal, special, typeNames, types } from "../format.ts";
import { field } from "./fields.ts";

/** Who has an F field, as the definition file numbers them. */
const users = { constant: 1, shifter: 2, memory: 5, address: 6 };
const firstSpecial = 0o400;

export function operationOf(word: StoredWord, diagnostics: Diagnostics): number {
  const register = field(word, "RSEL@");
  if (register < firstSpecial) checkReach(word, register);
  if (field(word, "TYPE@") !== 0) return referenceOf(word, register, diagnostics);
  const [source, f] = sourceOf(word);
  return encodeOperation({
    isMemory: false,
    modifier: register >= firstSpecial,
    rsel: register & 0o77,
    aluf: field(word, "ALUF@"),
    bsel: source,
    loadsR: field(word, "LR@") === 1,
    loadsT: field(word, "LT@") === 1,
    f1: f >> 4,
    f2: f & 15,
  });
}

/** BSEL, and the contents of the F fields that go with it. */
function sourceOf(word: StoredWord): [number, number] {
  switch (field(word, "F1USE@")) {
    case users.constant: {
      const value = field(word, "CONSTANT@");
      return value > 0xff ? [bsel.leftByte, value >> 8] : [bsel.rightByte, value];
    }
    case users.address:
      return [field(word, "BYTE@") === 2 ? bsel.leftByte : bsel.rightByte, 0];
    case users.shifter:
      return [bsel.shifter, field(word, "SHIFT@")];
    default:
      return [bsel.t, field(word, "F1@") * 16 + field(word, "F2@")];
  }
}

function referenceOf(word: StoredWord, base: number, diagnostics: Diagnostics): number {
  const type = field(word, "TYPE@");
  const { position } = word;
  if (type !== types.input && (base >= firstSpecial || base % 2 === 1))
    fail("a base is a pair of registers, and is named by the even one", position);
  let operand = field(word, "SRCDEST@");
  if (type >= types.firstDevice) {
    const task = field(word, "TASK@");
    if (((operand >> 4) & task) !== task) fail(`task ${octal(task)} cannot reach device ${octal(operand)}`, position);
  } else if (operand === firstSpecial) operand = 0;
  else {
    checkReach(word, operand);
    operand &= 0o77;
    if (operand === 0) fail("a memory reference cannot transfer register 0: that code means the stack", position);
    const count = Number(/[24]$/.exec(typeNames[type]) ?? 1);
    if (operand % count !== 0)
      diagnostics.warning(
        `the registers do not start at a multiple of ${count}, which defeats the interlock`,
        position,
      );
  }
  const hasDisplacement = field(word, "F2USE@") === users.memory;
  return encodeReference(type, base & special.none, operand, hasDisplacement, field(word, "F2@"));
}

/** The task's number gives the top two bits of a register's address, and is ORed into the next two. */
function checkReach(word: StoredWord, register: number): void {
  const task = field(word, "TASK@");
  if (((register & 0o77) | (task << 4)) !== register)
    fail(
      `task ${octal(task)} cannot reach register ${octal(register)}`,
      word.position,
      "SETTASK says which task runs the code",
    );
}
