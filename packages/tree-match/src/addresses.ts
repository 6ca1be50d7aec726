/**
 * Tiles cover trees, so a sum that several accesses share would be computed once and held in a register. Where an
 * addressing mode does the sum for nothing, this gives each access a copy of its own.
 */
import { type Builder, type IrFunction, reversePostorder, rewriteInstructions, type Value } from "@passloom/ir";
import type { Repertoire } from "@passloom/machine";

/** Above this, a displacement is unlikely to fit a mode. */
const modestDisplacement = 2 ** 15;

export function spreadAddresses(fn: IrFunction, repertoire: Repertoire): void {
  const hasIndexing = repertoire.shapes.some((shape) => shape?.registers.length === 2);
  const isHeld = heldInRegisters(fn);

  function copyOf(address: Value, access: Value, builder: Builder): Value {
    if (address.op !== "offset" || isHeld[address.id]) return address;
    const [base, amount] = address.args;
    if (isDisplacement(amount)) return builder.binary("offset", copyOf(base, access, builder), amount);
    if (!hasIndexing || address.block !== access.block) return address;
    const isScaled =
      amount.op === "shl" &&
      amount.args[1].op === "const" &&
      scales(repertoire, access, Number(amount.args[1].constant));
    return builder.binary("offset", base, isScaled ? builder.binary("shl", amount.args[0], amount.args[1]) : amount);
  }

  rewriteInstructions(fn, (instruction, builder) => {
    if (isAccess(instruction)) instruction.args[0] = copyOf(instruction.args[0], instruction, builder);
    // A shared negation costs an instruction, where each user could subtract.
    const amount = instruction.op === "offset" && isHeld[instruction.id] ? instruction.args[1] : null;
    if (amount?.op === "neg") instruction.args[1] = builder.emit("neg", amount.type, amount.args.slice());
    return instruction;
  });
}

/** Whether some mode for the access shifts an index by so much. */
function scales({ shapes, machine }: Repertoire, { op, type, args }: Value, count: number): boolean {
  const { bits } = op === "load" ? type : args[1].type;
  return shapes.some(
    (shape, id) =>
      machine.modes[id].bits === bits && shape?.registers.some((it) => it.op === "shl" && it.args[1].value === count),
  );
}

/** Marks the values that something needs other than as an address. */
function heldInRegisters(fn: IrFunction): Uint8Array {
  const isHeld = new Uint8Array(fn.valueCount);
  for (const block of reversePostorder(fn.blocks).reverse()) {
    for (const instruction of block.instructions.toReversed()) {
      const { op, args, id } = instruction;
      const foldsAway = op === "offset" && !isHeld[id] && isDisplacement(args[1]);
      // A chain of displacements would be copied once for each of its links.
      const keepsBase = foldsAway ? args[0].op === "offset" && args[0].args[1].op === "const" : !isAccess(instruction);
      for (const [index, arg] of args.entries()) if (index > 0 || keepsBase) isHeld[arg.id] = 1;
    }
  }
  return isHeld;
}

function isAccess({ op }: Value): boolean {
  return op === "load" || op === "store";
}

function isDisplacement({ op, constant }: Value): boolean {
  return op === "const" && Math.abs(Number(constant)) < modestDisplacement;
}
