/** Seeded instances of a rewrite rule, and states to run them from. Values lean to boundaries and to a window of memory. */
import type { Random } from "@passloom/ir/testing";
import {
  type Argument,
  acceptsConstant,
  type Description,
  type Expression,
  evaluate,
  immediate,
  MachineInstruction,
  type Operand,
  type Parameter,
  type Register,
} from "@passloom/machine";
import type { ArgumentPattern, Guard, LinePattern, RegisterPattern, RewriteRule } from "@passloom/machine/rewrite";
import type { Counterexample } from "@passloom/prover";

export interface Instance {
  readonly before: readonly MachineInstruction[];
  readonly after: readonly MachineInstruction[];
  readonly dead: readonly { readonly register: Register; readonly from: number }[];
}

type Binding = Register | Operand | { readonly bits: number; readonly value: bigint };

/** Small numbers are addresses too. The code ends a little above, within the reach of a short branch. */
const windowUnits = 128;
const end = 192;

function numberFrom(random: Random, bits: number): bigint {
  const power = 1n << BigInt(random.pick([bits - 1, random.below(bits)]));
  const small = BigInt(random.below(20) - 10);
  const address = BigInt(4 * random.below(8) + 16);
  const mixed = BigInt(random.below(2 ** 16)) * 0x9e3779b97f4a7c15n;
  return BigInt.asUintN(bits, random.pick([address, address, address, small, small, power, power - 1n, ~power, mixed]));
}

export function settingFor(machine: Description, random: Random): Pick<Counterexample, "end" | "registers" | "memory"> {
  const { unitBits, wordBits, byteOrder } = machine.layout;
  const size = wordBits / unitBits;
  const words = Array.from({ length: windowUnits / size }, () => numberFrom(random, wordBits));
  const unitAt = (address: number): number => {
    const place = byteOrder === "little" ? address % size : size - 1 - (address % size);
    return Number(BigInt.asUintN(unitBits, words[Math.floor(address / size)] >> BigInt(place * unitBits)));
  };
  const cells = [...machine.registers.entries()].filter(([, { parts }]) => parts.length === 0);
  return {
    end,
    registers: new Map(
      cells.map(([register, { bits }]) => [register, bits === 1 ? BigInt(random.below(2)) : numberFrom(random, bits)]),
    ),
    memory: new Map(Array.from({ length: windowUnits }, (_, address) => [address, unitAt(address)])),
  };
}

/** Null where the values chosen do not fit, or fail a guard. */
export function instanceOf(machine: Description, rule: RewriteRule, random: Random): Instance | null {
  const bindings: Binding[] = [];
  // Registers come from the ends of their classes, so that they often coincide, and are often the special ones.
  const registerFrom = (members: readonly Register[]): Register =>
    random.pick([...members.slice(0, 3), ...members.slice(-1)]);
  const numberIn = (expression: Expression): bigint =>
    evaluate(expression, (leaf) => {
      const binding = bindings[(leaf as Expression & { kind: "parameter" }).index];
      return typeof binding === "number" ? BigInt(binding) : (binding as { value: bigint }).value;
    });
  const bound = (pattern: ArgumentPattern): Binding => {
    if ("number" in pattern) return { bits: 64, value: BigInt(pattern.number) };
    return "register" in pattern ? pattern.register : bindings[pattern.variable];
  };

  for (const variable of rule.variables) {
    if (variable.kind === "register") bindings.push(registerFrom(variable.members));
    else if (variable.kind === "constant") {
      const { bits, value } = variable;
      bindings.push({ bits, value: value ? numberIn(value) : numberFrom(random, bits) });
    } else {
      const mode = random.pick(variable.modes);
      const args = mode.parameters.map((it) =>
        it.kind === "register"
          ? registerFrom(it.class.members)
          : argumentOf({ bits: 32, value: numberFrom(random, 32) }, it),
      );
      if (!args.every((arg) => arg !== null)) return null;
      bindings.push({ mode, args });
    }
  }

  const named = (pattern: RegisterPattern): Register[] => {
    const binding = bound(pattern) as Register | Operand;
    return typeof binding === "number" ? [binding] : binding.args.filter((arg) => typeof arg === "number");
  };
  const holds = (guard: Guard): boolean =>
    guard.kind === "holds"
      ? numberIn(guard.condition) !== 0n
      : !named(guard.one).some((one) =>
          named(guard.other).some((other) => machine.registers[one].overlaps.includes(other)),
        );
  const instructionOf = (readings: LinePattern): MachineInstruction | null => {
    const fitting = readings.flatMap(({ form, operands: patterns }) => {
      const operands = patterns.map((pattern, at): Operand | null => {
        const { mode, args } =
          "mode" in pattern
            ? {
                mode: pattern.mode,
                args: pattern.args.map((arg, index) => argumentOf(bound(arg), pattern.mode.parameters[index])),
              }
            : (bound(pattern) as Operand);
        return form.operands[at].modes.includes(mode) && args.every((arg) => arg !== null) ? { mode, args } : null;
      });
      return operands.every((it) => it !== null) ? new MachineInstruction(form, operands) : [];
    });
    return fitting.length > 0 ? random.pick(fitting) : null;
  };

  const [before, after] = [rule.before, rule.after].map((lines) => lines.map(instructionOf));
  if (!rule.guards.every(holds) || !before.every((it) => it !== null) || !after.every((it) => it !== null)) return null;
  return { before, after, dead: rule.dead.map(({ place, from }) => ({ register: bound(place) as Register, from })) };
}

function argumentOf(binding: Binding, parameter: Parameter): Argument | null {
  if (parameter.kind === "register") return parameter.class.members.find((member) => member === binding) ?? null;
  const { bits, value } = binding as { bits: number; value: bigint };
  if (parameter.kind === "list") return immediate(Number(BigInt.asUintN(parameter.members.length, value)));
  const readings = [BigInt.asIntN(bits, value), BigInt.asUintN(bits, value)].map((it) => immediate(Number(it)));
  return parameter.from === "zero" ? (readings.find((it) => acceptsConstant(parameter, it)) ?? null) : readings[1];
}
