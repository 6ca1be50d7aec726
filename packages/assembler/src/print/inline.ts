/** Assembly that the programmer wrote within C. */
import { fail } from "@passloom/ir";
import {
  anyImmediate,
  type Description,
  fillHoles,
  type MachineInstruction,
  type Operand,
  printImmediate,
  printOperand,
  printRegister,
  type Spelling,
} from "@passloom/machine";

/** Programmers write for an assembler that minds delay slots for them. */
export function asWritten({ forms }: Description, text: string): string {
  return forms.some(({ delaySlots }) => delaySlots > 0)
    ? `\t.set\tpush\n\t.set\treorder\n\t.set\tat\n\t.set\tmacro\n\t${text}\n\t.set\tpop`
    : `\t${text}`;
}

/** Fills in gcc's `%0`, `%c0`, `%%` and `%=`. `serial` tells this copy of the template from all others. */
export function expandInline(
  machine: Description,
  instruction: MachineInstruction,
  spelling: Spelling,
  serial: number,
): string {
  const { text, operands, position } = instruction;
  const signs: Record<string, string> = {
    "%": "%",
    "=": String(serial),
    "#": "#",
    "/": machine.dialect.registerPrefix,
    ".": ".",
  };
  return (text ?? "").replace(/%(?:([%=#/.])|([A-Za-z]?)(\d+))/g, (whole, sign, letter, index) => {
    if (sign) return signs[sign];
    if (index < operands.length)
      return (
        printWith(machine, operands[index], letter, spelling) ??
        fail(`'${whole}' is not supported for this operand of the asm`, position)
      );
    // Such as %d0, where there are no operands to mistake it for.
    return letter ? whole : fail(`the asm has no operand ${whole}`, position);
  });
}

function printWith(machine: Description, operand: Operand, letter: string, spelling: Spelling): string | null {
  const [value] = operand.args;
  if (operand.mode.kind !== "immediate" || typeof value === "number") {
    return letter === "" || letter === "z" ? printOperand(machine, operand, spelling) : null;
  }
  const zero = machine.registers.findIndex(({ hardwired }) => hardwired === 0);
  if (letter === "z" && zero >= 0 && value.base === null && value.offset === 0) return printRegister(machine, zero);
  if (letter === "n" && value.base === null) return String(-value.offset);
  if (letter === "c" || letter === "l") return printImmediate(machine, value, spelling);
  if (letter !== "" && letter !== "z") return null;
  const { syntax } = operand.mode === anyImmediate ? usualImmediate(machine) : operand.mode;
  return fillHoles(syntax[0], () => printImmediate(machine, value, spelling));
}

/** The mode of the widest constants that instructions take, whose spelling shows how constants are marked. */
function usualImmediate({ modes }: Description): Operand["mode"] {
  const plain = modes.filter(
    ({ kind, parameters: [it] }) => kind === "immediate" && it?.kind === "constant" && it.from === "zero",
  );
  return plain.reduce((widest, mode) => (mode.units > widest.units ? mode : widest), anyImmediate);
}
