import { definePass, dominators, irForm, loops, rewriteInstructions } from "@passloom/ir";

/** Turns multiplication by a power of two into a shift, on machines where that is cheaper. */
export default definePass<{ limit: number }>({
  name: "shift-multiplies",
  summary: "Turns multiplication by a power of two into a shift",
  options: {
    properties: { limit: { type: "integer", minimum: 1, default: 8, description: "the longest shift to use" } },
  },
  requires: irForm,
  preserves: [dominators, loops],
  run(fn, { options, target }): boolean {
    return rewriteInstructions(fn, (instruction, builder) => {
      const { op, type, args } = instruction;
      if (op !== "mul" || args[1].op !== "const" || type.bits > 32) return instruction;
      const count = Math.log2(Number(args[1].constant));
      const pays = count <= options.limit && target.cost("shl", type) < target.cost("mul", type);
      return Number.isInteger(count) && pays ? builder.binary("shl", args[0], count) : instruction;
    });
  },
});
