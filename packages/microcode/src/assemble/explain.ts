/** Turns Micro's complaints about fields and neutrals into the reasons why the D0 cannot do a thing. */
import type { Complaint } from "@passloom/micro";

const oneF = "the F fields are used twice: a constant, a shifter function and a special function each need them";
const oneBranch = "an instruction has only one branch clause";
const oneConstant = "an instruction has only one constant";

const setTwice: Readonly<Record<string, string>> = {
  "RSEL@": "an instruction addresses only one register; pass the value through T",
  "ALUF@": "an instruction has one ALU operation, or else one memory reference",
  "TYPE@": "an instruction has only one memory reference",
  "SRCDEST@": "an instruction has only one memory reference",
  "AT@": "an instruction has only one address",
  ...Object.fromEntries(["FUSE@", "F1USE@", "F2USE@", "F1@", "F2@", "SHIFT@"].map((name) => [name, oneF])),
  ...Object.fromEntries(["JUMP@", "TO@", "ELSE@", "COND@"].map((name) => [name, oneBranch])),
  ...Object.fromEntries(
    ["CONSTANT@", "LOWDIGITS@", "TOPDIGITS@", "ADDRESS@", "BYTE@"].map((name) => [name, oneConstant]),
  ),
};

const doesNotFit: Readonly<Record<string, string>> = {
  "TOPDIGITS@": "illegal constant: it has more than 16 bits",
  "AT@": "an address in the control store is 0 to 7777",
};

const operator = "(?:[-+]|AND(?:NOT)?|OR(?:NOT)?|XN?OR)";

/** Each pattern is of a symbol that the neutrals make, and that the language leaves undefined. */
const undefinedBecause: readonly (readonly [RegExp, string])[] = [
  [/^(T|B@)[-+]1$/, "the ALU has no function B+1 or B-1; to add one to T, write (ZERO)+T+1"],
  [new RegExp(`^(T|B@)${operator}(T|B@)`), "two sources for the B bus: it carries T or a constant, never both"],
  [new RegExp(`^(T|B@)${operator}[RA]@`), "the register comes first: the ALU takes A and then B, and has no B-A"],
  [new RegExp(`^[RA]@${operator}[RA]@`), "two sources for the A bus: the second operand is T or a constant"],
  [/^SHIFTED@(T|B@)$/, "T and constants are not on the A bus, so only a register can be shifted or masked"],
  [/^SHIFTED@/, "the shifter takes one register, as it is"],
  [/^(SALUF|RS232)←/, "this destination loads from the B bus, and takes only T"],
  [/←(T|B@)$/, "this destination loads from the A bus, but T and constants are on the B bus"],
  [/←(A|ALU)@$/, "this destination loads from the A bus, and takes only a register, as it is"],
  [new RegExp(`^[RA]@${operator}-?[0-7]+C$`), "a constant needs parentheses when it is an operand"],
  [
    new RegExp(`^[RA]@${operator}[0-9]+$`),
    "the ALU adds or takes away only 1; any other number is a constant, as in (2C)",
  ],
  [/^[RA]@/, "the ALU has no such function: its second operand is T, or a constant in parentheses"],
  [new RegExp(`^[^@]+(?:${operator}(T|B@)|[-+]1)$`), "the A operand needs parentheses, as in (R)+T"],
  [/^[0-7]*[89][0-9]*C?$/, "numbers are octal"],
];

export function explain({ kind, name }: Complaint): string | undefined {
  if (kind === "set twice") return setTwice[name];
  if (kind === "does not fit") return doesNotFit[name];
  const reason = undefinedBecause.find(([pattern]) => pattern.test(name))?.[1];
  if (reason === undefined)
    return name.endsWith("←") ? `${name.slice(0, -1)} is not a register, so it cannot be loaded` : undefined;
  return /^SHIFTED@|←/.test(name) ? reason : `${name.replace(/R@/g, "A").replaceAll("@", "")} is undefined: ${reason}`;
}
