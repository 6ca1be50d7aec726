/** Checks the shape of blocks and edges, on which every other check relies. */
import { reversePostorder } from "../analysis/graph.ts";
import type { Block } from "../core/block.ts";
import type { IrFunction } from "../core/function.ts";
import { type Opcode, operations } from "../core/operations.ts";
import type { Value } from "../core/value.ts";
import { lacksDetail } from "./types.ts";

export type Report = (block: Block, fault: string) => void;

const targetCounts: Partial<Record<Opcode, number>> = { jump: 1, branch: 2, return: 0, unreachable: 0 };

export function checkBlocks(fn: IrFunction, report: Report): void {
  const seenBlocks = new Uint8Array(fn.blockCount);
  const seenValues = new Uint8Array(fn.valueCount);
  for (const block of fn.blocks) {
    if (seenBlocks[block.id]++ !== 0) report(block, "the block is listed twice, or belongs to another function");
    if (block.instructions.length === 0) report(block, "the block is empty");
    block.instructions.forEach((instruction, index) => {
      const fault =
        seenValues[instruction.id]++ !== 0
          ? "stands twice, or belongs to another function"
          : placementFault(instruction, index, block, fn);
      if (fault) report(block, `instruction ${index + 1}, '${instruction.op}', ${fault}`);
    });
  }
}

function placementFault(instruction: Value, index: number, block: Block, fn: IrFunction): string | null {
  const { op, args } = instruction;
  const previous: Value | undefined = block.instructions[index - 1];
  const isLast = index === block.instructions.length - 1;
  if (instruction.block !== block) return "names another block as its own";
  if ((operations[op].behaviour === "terminator") !== isLast) return isLast ? "is no terminator" : "must end its block";
  if (lacksDetail(instruction)) return "lacks its detail";
  if (args.findIndex((arg) => !arg) >= 0) return "lacks an argument";
  if ((op === "phi" || op === "param") && previous && previous.op !== op) return "must open its block";
  if (op === "param" && block !== fn.entry) return "must be in the entry block";
  if (op === "result" && (previous?.op === op ? previous.args[0] : previous) !== args[0]) {
    return "must follow its call or asm";
  }
  return isLast ? targetsFault(instruction) : null;
}

function targetsFault({ op, targets, cases }: Value): string | null {
  const wanted = targetCounts[op] ?? (op === "switch" ? cases.length + 1 : Math.max(targets.length, 1));
  if (targets.length !== wanted) return `must have ${wanted} targets`;
  return cases.every((value, index) => index === 0 || cases[index - 1] < value) ? null : "must have ascending cases";
}

export function checkEdges(fn: IrFunction, report: Report): void {
  const sources = new Map<Block, Block[]>(fn.blocks.map((block) => [block, []]));
  for (const block of fn.blocks) {
    if (!listsOnce(block.successors, block.terminator.targets)) report(block, "its successors are not its targets");
    for (const next of block.successors) {
      if (!sources.get(next)?.push(block)) report(block, "it leads to a block that is not in the function");
    }
  }
  for (const [block, from] of sources) {
    if (!listsOnce(block.predecessors, from)) report(block, "its predecessors are not the blocks that lead to it");
  }
  if (fn.entry.predecessors.length > 0) report(fn.entry, "the entry has a predecessor");
  const reached = new Set(reversePostorder(fn.blocks));
  for (const block of fn.blocks) if (!reached.has(block)) report(block, "the block is unreachable");
}

/** Whether `listed` holds each of `blocks` once, and nothing else. */
function listsOnce(listed: readonly Block[], blocks: readonly Block[]): boolean {
  const wanted = new Set(blocks);
  return listed.every((block) => wanted.delete(block)) && wanted.size === 0;
}
