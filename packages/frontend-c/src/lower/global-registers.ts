/** A global register variable is reached through inline assembly alone, so no pass can take its register for its own. */
import { intType, type NamedRegister, type Type, type Value, voidType } from "@passloom/ir";
import type { Emitter } from "./emitter.ts";

export interface GlobalRegister {
  readonly kind: "register";
  readonly register: NamedRegister;
  readonly type: Type;
}

export function readRegister(emitter: Emitter, { register, type }: GlobalRegister): Value {
  const outputs = [{ constraint: `=${register.constraint}`, type: intType(register.bits) }];
  const move = emitter.emit("asm", voidType, [], { template: register.reading(), outputs, inputs: [], clobbers: [] });
  return emitter.resize(emitter.emit("result", outputs[0].type, [move], null, 0), type, "zext");
}

export function writeRegister(emitter: Emitter, { register }: GlobalRegister, value: Value): void {
  const inputs = [{ constraint: register.constraint }];
  const whole = emitter.resize(value, intType(register.bits), "zext");
  emitter.emit("asm", voidType, [whole], { template: register.writing(), outputs: [], inputs, clobbers: [] });
}
