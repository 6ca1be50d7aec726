/** Lowers an `asm` statement. In the IR every output is in a register, so the operands are numbered anew. */
import { type Value, voidType } from "@passloom/ir";
import type { Assembly } from "../syntax/tree.ts";
import type { Emitter } from "./emitter.ts";
import { irTypeOf, lowerValue } from "./expressions.ts";
import { read, write } from "./memory.ts";
import { lowerPlace } from "./places.ts";

export function lowerAssembly(emitter: Emitter, statement: Assembly): void {
  const written = [...statement.outputs, ...statement.inputs];
  const results = statement.outputs.filter(({ inMemory }) => !inMemory);
  const given = written.filter((operand) => !results.includes(operand));
  const renumbered = (number: string): number => [...results, ...given].indexOf(written[Number(number)]);

  const places = results.map(({ value }) => lowerPlace(emitter, value));
  const args: Value[] = given.map(({ value }) => lowerValue(emitter, value));
  const inputs = given.map(({ constraint, inMemory }) => ({
    constraint: inMemory ? "m" : constraint.replace(/\d+/g, (number) => `${renumbered(number)}`),
  }));
  for (const [index, { constraint }] of results.entries()) {
    if (!constraint.includes("+")) continue;
    args.push(read(emitter, places[index]));
    inputs.push({ constraint: `${index}` });
  }

  const outputs = results.map(({ constraint, value }) => ({
    constraint: constraint.replace("+", "="),
    type: irTypeOf(emitter, value.type),
  }));
  const template = statement.template.replace(/%%|(%[a-zA-Z]?)(\d+)/g, (whole, prefix: string, number?: string) =>
    number ? prefix + renumbered(number) : whole,
  );
  emitter.position = statement.position;
  const instruction = emitter.emit("asm", voidType, args, { template, outputs, inputs, clobbers: statement.clobbers });
  const values = outputs.map(({ type }, index) => emitter.emit("result", type, [instruction], null, index));
  for (const [index, place] of places.entries()) write(emitter, place, values[index]);
}
