/** Jumps through a table of short distances that lies in the code, where the description has a rule for that. */
import {
  type Block,
  type Comparison,
  comparisons,
  type IrFunction,
  isComparison,
  operations,
  removeUnreachableBlocks,
  type Value,
} from "@passloom/ir";
import {
  type CodeFinder,
  copy,
  immediate,
  immediateOperand,
  type MachineBlock,
  type Macro,
  type Repertoire,
  registerOperand,
} from "@passloom/machine";
import type { Emitter } from "./emitter.ts";
import type { Node } from "./node.ts";

/** A longer table, with a long jump for each entry after it, would be beyond the reach of its own entries. */
const longestTable = 2048;

/** Its operands are the index and the table's label; or if it checks the bounds too, the index, its least and its span. */
function dispatchRule(repertoire: Repertoire, { targets }: Value): Macro | undefined {
  return targets.length <= longestTable ? repertoire.rulesFor("dispatch")[0] : undefined;
}

function checksBounds(rule: Macro | undefined): boolean {
  return rule?.operands.length === 3;
}

/**
 * Afterwards such a `table` has for arguments its selector and the least value that it takes. If its `constant` is 1,
 * it has taken over the test of its range, and its last target is where values out of range go.
 */
export function shapeDispatches(fn: IrFunction, repertoire: Repertoire): void {
  let hasMerged = false;
  for (const block of fn.blocks) {
    const table = block.terminator;
    const rule = table.op === "table" ? dispatchRule(repertoire, table) : undefined;
    if (!rule || table.args.length > 1) continue;
    const [index] = table.args;
    if (checksBounds(rule)) {
      const isBiased = index.op === "add" && index.args[1].op === "const";
      table.args = isBiased
        ? [index.args[0], fn.constant(index.type, -index.args[1].constant)]
        : [index, fn.constant(index.type, 0)];
      hasMerged = takeOverTest(block, index) || hasMerged;
    } else {
      const isExtended = index.op === "zext" && index.args[0].type.bits >= rule.operands[0].bits;
      table.args = [isExtended ? index.args[0] : index, fn.constant(index.type, 0)];
    }
  }
  if (hasMerged) removeUnreachableBlocks(fn);
}

function takeOverTest(block: Block, index: Value): boolean {
  const table = block.terminator;
  const [from] = block.predecessors;
  const body = block.instructions.slice(0, -1);
  const { op, args, targets } = from?.terminator ?? table;
  if (op !== "branch" || block.predecessors.length > 1 || from.successors.length < 2 || !isComparison(args[0].op))
    return false;
  const [tested, bound] = args[0].args;
  const holds = targets[0] === block ? args[0].op : comparisons[args[0].op as Comparison].negated;
  const count = bound.op === "const" && bound.constant > 0 ? Number(bound.constant) + Number(holds === "leu") : 0;
  const isNarrowIndex =
    index.op === "zext" &&
    index.args[0].type === tested.type &&
    (index.args[0] === tested || (tested.op === "trunc" && tested.args[0] === index));
  if ((holds !== "ltu" && holds !== "leu") || count !== table.targets.length || (tested !== index && !isNarrowIndex))
    return false;
  if (!body.every((it) => operations[it.op].behaviour === "pure")) return false;
  for (const instruction of body) from.insertBeforeTerminator(instruction);
  table.constant = 1;
  table.detail = { targets: [...table.targets, targets[targets[0] === block ? 1 : 0]], cases: [] };
  from.replaceTerminator(table);
  return true;
}

export function emitDispatch(emitter: Emitter, node: Node, blocks: readonly MachineBlock[], finder: CodeFinder): void {
  const { fn, repertoire } = emitter;
  const [rule] = repertoire.rulesFor("dispatch");
  const { constant: checks, args } = node.source;
  const targets = node.source.targets.map(({ id }) => blocks[id]);
  const otherwise = checks ? targets.pop() : undefined;
  const name = `.L${fn.symbol.name}.cases${fn.tables.length}`;
  const index = emitter.newRegister(0, node.args[0].bits);
  emitter.emit(copy(index, emitter.preferably(node.args[0], 0)));
  const constants = checksBounds(rule)
    ? [immediate(Number(args[1].constant)), immediate(targets.length - 1)]
    : [immediate(0, name)];
  const code = finder.spell(rule, [registerOperand(index), ...constants.map(immediateOperand)]);
  code[code.length - 1].table = name;
  fn.tables.push({ name, blocks: targets });
  emitter.emit(...code, ...(otherwise ? finder.jump(otherwise) : []));
}
