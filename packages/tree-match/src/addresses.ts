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
    return hasIndexing && address.block === access.block ? builder.binary("offset", base, amount) : address;
  }

  rewriteInstructions(fn, (instruction, builder) => {
    if (isAccess(instruction)) instruction.args[0] = copyOf(instruction.args[0], instruction, builder);
    return instruction;
  });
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
