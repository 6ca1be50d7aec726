import { IrFunction, interruptConvention, removeUnreachableBlocks, type Value } from "@passloom/ir";
import type { Entity } from "../semantics/entity.ts";
import { constant } from "../semantics/nodes.ts";
import type { Translation } from "../semantics/translation.ts";
import type { FunctionBody } from "../syntax/tree.ts";
import { type FunctionType, isScalar, naturalAlign } from "../types/types.ts";
import { Emitter } from "./emitter.ts";
import { placeOfLocal } from "./locals.ts";
import { copy, memoryAt, write } from "./memory.ts";
import { signatureOf } from "./signatures.ts";
import { lowerReturn, lowerStatement } from "./statements.ts";
import type { Symbols } from "./symbols.ts";

export function lowerFunction(unit: Translation, symbols: Symbols, entity: Entity, body: FunctionBody): IrFunction {
  const type = entity.type as FunctionType;
  const fn = new IrFunction(symbols.of(entity), signatureOf(unit, type, body.parameters), unit.types.address.ir);
  if (entity.isInterrupt) fn.signature = { ...fn.signature, convention: interruptConvention };
  fn.position = entity.position;
  fn.inlining = inliningOf(entity, body);

  const emitter = new Emitter(fn, body, unit, symbols);
  emitter.position = entity.position;
  const arrivals = fn.signature.parameters.map((passing, index) =>
    emitter.emit("param", passing.type, [], null, index),
  );
  for (const [index, parameter] of body.parameters.entries()) receive(emitter, parameter, arrivals[index]);
  lowerStatement(emitter, body.block);

  const end = emitter.block;
  const status = entity.name === "main" && type.result.kind === "integer" ? constant(type.result, 0, body.end) : null;
  emitter.position = body.end;
  lowerReturn(emitter, status, null);
  removeUnreachableBlocks(fn);

  if (type.result.kind !== "void" && !status && fn.blocks.includes(end)) {
    unit.report.warn("return-type", `'${entity.name}' can reach its end without returning a value`, body.end);
  }
  if (unit.report.wants("uninitialized")) checkInitialised(unit, fn);
  return fn;
}

function inliningOf(entity: Entity, body: FunctionBody): IrFunction["inlining"] {
  if (entity.has("noinline") || entity.has("noipa") || entity.isInterrupt || body.callsSetjmp) return "never";
  return entity.has("always_inline") ? "always" : entity.isInline ? "hinted" : "default";
}

/** An aggregate stays where it arrived, unless it must be better aligned than the stack is. */
function receive(emitter: Emitter, parameter: Entity, value: Value): void {
  const { type } = parameter;
  const align = Math.min(naturalAlign(type), emitter.unit.target.layout.stackAlign);
  if (!isScalar(type) && parameter.align <= align) emitter.homes.set(parameter, { kind: "given", address: value });
  else {
    const place = placeOfLocal(emitter, parameter);
    if (isScalar(type)) write(emitter, place, value);
    else if (place.kind === "memory") copy(emitter, place, memoryAt(value, type, align));
  }
}

/** Warns of each variable that reachable code reads and never sets. */
function checkInitialised({ report }: Translation, fn: IrFunction): void {
  const instructions = fn.instructions();
  const isSettled = new Uint8Array(fn.variables.length);
  for (const instruction of instructions) if (instruction.op === "set") isSettled[instruction.variable.id] = 1;
  for (const { op, variable, position } of instructions) {
    if (op !== "get" || isSettled[variable.id] || !variable.name || !position) continue;
    report.warn("uninitialized", `'${variable.name}' is read but never set`, position);
    isSettled[variable.id] = 1;
  }
}
