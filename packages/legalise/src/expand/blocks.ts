/** `copy` and `clear`, as a run of loads and stores, a loop, or a call. */
import { type Access, intType, type Passing, scalarPassing, sizeOfType, type Value } from "@passloom/ir";
import type { Emitter } from "../support/emitter.ts";
import { alignAfter, cInt, wordType } from "../support/machine.ts";
import { callRoutine } from "../support/routines.ts";
import { alignmentOf } from "./alignment.ts";

/** The most pieces that are moved without a loop or a call. */
const longestRun = { speed: 16, size: 3 };
const piecesPerIteration = 4;

/** These may be written with the very operations that would call them. */
const memoryRoutines: ReadonlySet<string> = new Set(["memcpy", "memmove", "memset"]);

/** The destination, and then the source if there is one. */
type Addresses = readonly Value[];

export function expandBlock(code: Emitter, { args, constant, access: given }: Value): void {
  const { goal } = code.context;
  const size = Number(constant);
  const access = { ...given, align: Math.min(...args.map((address) => alignmentOf(code, address, given))) };
  const piece = widestPiece(code, size, access.align);
  const movesWords = piece === sizeOfType(code.layout, wordType(code.layout));
  if (size <= piece * longestRun[goal]) run(code, args, size, access);
  else if (goal === "speed" && movesWords) loop(code, args, size, piece * piecesPerIteration, access);
  else if (memoryRoutines.has(code.fn.symbol.name)) loop(code, args, size, piece, access);
  else call(code, args, size);
}

function widestPiece({ layout }: Emitter, size: number, align: number): number {
  let piece = sizeOfType(layout, wordType(layout));
  while (piece > 1 && (piece > size || align < Math.min(piece, layout.strictAlign))) piece /= 2;
  return piece;
}

/** On a pipelined machine each store waits until after the next load, which hides the delay of its own. */
function run(code: Emitter, [to, from]: Addresses, size: number, access: Access): void {
  const lag = from && code.target.features.includes("pipelined") ? 1 : 0;
  const stores: (() => Value)[] = [];
  for (let done = 0; done < size; ) {
    const offset = done;
    const here = { ...access, align: alignAfter(access.align, offset) };
    const piece = widestPiece(code, size - offset, here.align);
    const type = intType(piece * code.layout.unitBits);
    const value = from ? code.load(type, code.offset(from, offset), here) : code.fn.constant(type, 0);
    if (stores.push(() => code.store(code.offset(to, offset), value, here)) > lag) stores.shift()?.();
    done += piece;
  }
  for (const store of stores) store();
}

function loop(code: Emitter, starts: Addresses, size: number, stride: number, given: Access): void {
  const { fn } = code;
  const access = { ...given, align: alignAfter(given.align, stride) };
  const end = code.offset(starts[0], size - (size % stride));
  const [body, after] = [fn.addBlock(), fn.addBlock()];
  code.jump(body);
  code.block = body;
  const cursors = starts.map((start) => code.emit("phi", fn.pointerType, [start]));
  run(code, cursors, stride, access);
  const advanced = cursors.map((cursor) => code.offset(cursor, stride));
  code.branch(code.binary("ne", advanced[0], end), body, after);
  for (const [index, cursor] of cursors.entries()) cursor.args.push(advanced[index]);
  code.block = after;
  run(code, advanced, size % stride, access);
}

function call(code: Emitter, [to, from]: Addresses, size: number): void {
  const { fn, layout } = code;
  const sizeType = intType(layout.integers[layout.sizeType]?.bits ?? layout.pointer.bits);
  const pointer: Passing = scalarPassing(layout, "pointer", fn.pointerType);
  const args = [to, from ?? fn.constant(cInt(layout), 0), fn.constant(sizeType, size)];
  const passings = [
    pointer,
    from ? pointer : scalarPassing(layout, "signed", cInt(layout)),
    scalarPassing(layout, "unsigned", sizeType),
  ];
  callRoutine(code, from ? "memcpy" : "memset", pointer, args, passings);
}
