import {
  type Aliases,
  type Block,
  type Builder,
  cloneInstruction,
  covers,
  emitAtEnd,
  type IrFunction,
  type IrLoop,
  isDisplaced,
  isOutside,
  loops,
  preheaderOf,
  promoteVariables,
  type Remarks,
  splitEdge,
  type Value,
  voidType,
} from "@passloom/ir";
import { effectsOfLoops, type LoopEffects } from "./loop-effects.ts";

const mostCellsPerLoop = 6;

/** A place that a loop stores to, and writes only through `accesses`. */
interface Cell {
  readonly loop: IrLoop;
  readonly address: Value;
  readonly store: Value;
  readonly accesses: readonly Value[];
  /** Otherwise something else may read it, so the stores stay, and only the loads go. */
  readonly delaysStores: boolean;
}

/** Loads each such cell before its loop, and stores it on each way out. Outer loops choose first. */
export function promoteCells(fn: IrFunction, aliases: Aliases, remarks?: Remarks): boolean {
  const taken = new Set<Value>();
  const cells = [...effectsOfLoops(fn.analysis(loops<Block>))]
    .reverse()
    .flatMap(([loop, effects]) => findCells(loop, effects, aliases, taken));
  const plans = cells.map((cell) => ({ ...cell, preheader: preheaderOf(cell.loop), exits: cell.loop.exits() }));
  const landings = new Map<string, Block>();
  const first = fn.variables.length;
  for (const { address, store, accesses, delaysStores, preheader, exits } of plans) {
    const {
      access,
      args: [, { type }],
    } = store;
    remarks?.did(
      store.position,
      `keeps the stored value in a register, and ${delaysStores ? "stores it after the loop" : "loads it only once"}`,
    );
    const variable = fn.addVariable(type);
    const addressAt = (builder: Builder): Value =>
      isDisplaced(address) ? builder.offset(address.args[0], Number(address.args[1].constant)) : address;
    emitAtEnd(fn, preheader, (builder) =>
      builder.emit("set", voidType, [builder.load(type, addressAt(builder), access)], variable),
    );
    for (const { from, to } of delaysStores ? exits : []) {
      const landing = landings.get(`${from.id} ${to.id}`) ?? splitEdge(fn, from, to);
      landings.set(`${from.id} ${to.id}`, landing);
      emitAtEnd(fn, landing, (builder) =>
        builder.store(addressAt(builder), builder.emit("get", type, [], variable), access),
      );
    }
    for (const instruction of accesses) {
      if (instruction.op === "store" && !delaysStores) {
        const block = instruction.block as Block;
        block.insert(block.instructions.indexOf(instruction), cloneInstruction(fn, instruction));
      }
      instruction.op = instruction.op === "load" ? "get" : "set";
      instruction.args = instruction.args.slice(1);
      instruction.detail = variable;
    }
  }
  promoteVariables(fn, first);
  return cells.length > 0;
}

function findCells(loop: IrLoop, effects: LoopEffects, aliases: Aliases, taken: Set<Value>): Cell[] {
  const cells: Cell[] = [];
  const all = effects.accesses ?? [];
  for (const store of all) {
    const [address] = store.args;
    if (store.op !== "store" || taken.has(store) || cells.length === mostCellsPerLoop) continue;
    if (!isOutside(loop, isDisplaced(address) ? address.args[0] : address)) continue;
    const location = aliases.destination(store);
    const isSame = (other: Value): boolean => {
      if ((other.op !== "load" && other.op !== "store") || other.access.volatile || taken.has(other)) return false;
      const place = other.op === "load" ? aliases.source(other) : aliases.destination(other);
      const { type } = other.op === "load" ? other : other.args[1];
      return type === store.args[1].type && covers(place, location) && place.aliasClass === location.aliasClass;
    };
    if (!isSame(store) || all.some((other) => aliases.mayWrite(other, location) && !isSame(other))) continue;
    const accesses = all.filter(isSame);
    // A store that the program might not make could trap, or race with an interrupt.
    const isPrivate = location.object?.kind === "local" && aliases.isAlwaysValid(store);
    const mayStoreLate = isPrivate || accesses.some((access) => access.op === "store" && effects.isCertain(access));
    const delaysStores = mayStoreLate && all.every((other) => isSame(other) || !aliases.mayRead(other, location));
    const savesLoad = accesses.some((access) => access.op === "load" && effects.isCertain(access));
    if (!delaysStores && !savesLoad) continue;
    for (const access of accesses) taken.add(access);
    cells.push({ loop, address, store, accesses, delaysStores });
  }
  return cells;
}
