import { hasSideEffects, type Immediate, immediate } from "../code/index.ts";
import { type Description, type Expression, isAvailable, type Mode, type Parameter } from "../model/index.ts";
import { RuleRecipe } from "./rule-recipe.ts";
import type { Term } from "./term.ts";
import { leavesIn, type Tree, treeOf } from "./tree.ts";

/** An address as a machine forms it: a sum of registers, each perhaps extended or scaled, and a displacement. */
export interface AddressShape {
  readonly parameters: readonly Parameter[];
  readonly registers: readonly Tree[];
  readonly displacement: Tree | null;
  /** The indices of the first register's parameter and of the displacement's, or -1. */
  readonly baseIndex: number;
  readonly displacementIndex: number;
}

/** A shape that takes some code first, such as `lui` for the upper half of a symbol's address. */
export interface AddressRule extends AddressShape {
  /** Each of the rule's operands has one mode, with one parameter. */
  readonly modes: readonly Mode[];
  readonly recipe: RuleRecipe;
  /** The name of the mode that it ends in. */
  readonly reaches: string;
}

export function shapeOfMode(mode: Mode): AddressShape | null {
  return mode.kind === "memory" && !hasSideEffects(mode) ? shapeOf(mode.expression, mode.parameters) : null;
}

export function addressRules(machine: Description): AddressRule[] {
  return machine.sequences.flatMap((rule) => {
    if (!rule.reaches || !isAvailable(machine, rule)) return [];
    const modes = rule.operands.map((operand) => operand.modes[0]);
    const parameters = modes.map((mode) => mode.parameters[0]);
    const shape = shapeOf(rule.reaches.address, parameters);
    const recipe = new RuleRecipe(machine, rule);
    return shape ? [{ ...shape, modes, recipe, reaches: recipe.reachedMode(modes).name }] : [];
  });
}

function shapeOf(address: Expression, parameters: readonly Parameter[]): AddressShape | null {
  const tree = treeOf(address);
  if (!tree) return null;
  const summands = (it: Tree): Tree[] => (it.op === "add" ? it.args.flatMap(summands) : [it]);
  const kindOf = (summand: Tree): string | undefined => parameters[variableIn(summand)]?.kind;
  const registers = summands(tree).filter((summand) => kindOf(summand) === "register");
  const others = summands(tree).filter((summand) => kindOf(summand) !== "register");
  if (others.length > 1 || (others.length === 1 && kindOf(others[0]) !== "constant")) return null;
  const [baseIndex, displacementIndex] = [registers[0], others[0]].map((it) => (it ? variableIn(it) : -1));
  return { parameters, registers, displacement: others[0] ?? null, baseIndex, displacementIndex };
}

/** The index of the one parameter that the tree mentions, or -1. */
function variableIn(tree: Tree): number {
  const variables = leavesIn(tree).filter(({ op }) => op !== "constant");
  return variables.length === 1 ? variables[0].value : -1;
}

/** An address as the program forms it. With a slot in the displacement, the stack pointer is one more summand. */
export interface Sum {
  readonly terms: readonly Term[];
  readonly displacement: Immediate;
}

const zero = immediate(0);

/** The ways to read an address as at most two registers and a displacement. */
export function sumsOf(address: Term, depth = 2): Sum[] {
  const sums: Sum[] = [{ terms: [address], displacement: zero }];
  if (address.value) sums.push({ terms: [], displacement: address.value });
  if (address.op !== "add" || !address.isOpen || depth === 0) return sums;
  const rights = sumsOf(address.args[1], depth - 1);
  for (const left of sumsOf(address.args[0], depth - 1)) {
    for (const right of rights) {
      const [one, other] = [left.displacement, right.displacement];
      if (left.terms.length + right.terms.length > 2 || (one.base !== null && other.base !== null)) continue;
      const displacement = immediate((one.offset + other.offset) | 0, one.base ?? other.base);
      sums.push({ terms: [...left.terms, ...right.terms], displacement });
    }
  }
  return sums;
}
