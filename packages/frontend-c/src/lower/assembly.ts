/** Lowers an `asm` statement. In the IR every output is in a register, so the operands are numbered anew. */
import { intType, type Type, type Value, voidType } from "@passloom/ir";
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
  const args = given.map(({ constraint, value }) => {
    const output = written[Number.parseInt(constraint, 10)];
    return output
      ? fitTo(emitter, lowerValue(emitter, value), irTypeOf(emitter, output.value.type))
      : lowerValue(emitter, value);
  });
  const inputs = given.map(({ constraint, inMemory, register }) => {
    if (register && !/\d/.test(constraint)) return { constraint: `{${register}}` };
    return { constraint: inMemory ? "m" : constraint.replace(/\d+/g, (number) => `${renumbered(number)}`) };
  });
  for (const [index, { constraint }] of results.entries()) {
    if (!constraint.includes("+")) continue;
    args.push(read(emitter, places[index]));
    inputs.push({ constraint: `${index}` });
  }

  const outputs = results.map(({ constraint, value, register }) => ({
    constraint: register ? `={${register}}` : constraint.replace("+", "="),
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

/** An input that is tied to an output has only the output's registers, though it may fill them. */
function fitTo(emitter: Emitter, input: Value, output: Type): Value {
  const room = intType(Math.max(output.bits, emitter.unit.target.layout.wordBits));
  return input.type.kind === "int" && input.type.bits > room.bits ? emitter.resize(input, room, "zext") : input;
}
