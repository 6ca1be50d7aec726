import type { Form, Mode, Piece } from "../../model/index.ts";
import type { Phrase } from "../source/phrase.ts";

/** Beyond this many choices of modes, a form is checked for the first ones alone. */
const mostPatterns = 1024;

/**
 * Refuses a form that has the same fixed bits as an earlier one, for some choice of modes. A form that fixes more bits
 * than another, or repeats a field, is a special case of it, and is allowed.
 */
export function clashChecker(): (form: Form, at: Phrase) => void {
  const owners = new Map<string, { form: Form; at: Phrase }>();
  return (form, at) => {
    for (const pattern of patternsOf(form)) {
      const owner = owners.get(pattern);
      if (owner && !differInExtensions(form, owner.form)) {
        const { file, line } = owner.at.positionAt(0);
        const hint = `both are ${pattern}; the other is at ${file.path}:${line}`;
        at.fail(`'${form.mnemonic}' has the same encoding as '${owner.form.mnemonic}'`, hint);
      }
      owners.set(pattern, { form, at });
    }
  };
}

/** An operand whose modes have no fields is told from another by its extension words alone. */
function differInExtensions(one: Form, other: Form): boolean {
  const isBare = ({ fields }: Mode): boolean => Object.keys(fields).length === 0;
  return one.operands.some(({ modes }, index) => {
    const others = other.operands[index]?.modes ?? modes;
    return modes.every((mode) => isBare(mode) && others.every(({ name }) => name !== mode.name));
  });
}

function patternsOf({ operands, encoding }: Form): Set<string> {
  const pieces = encoding.flatMap((word) => (typeof word === "number" ? [] : word));
  const choices = operands.reduce<Mode[][]>(
    (chosen, { modes }, operand) => {
      const matters = pieces.some((piece) => piece.kind === "field" && piece.operand === operand);
      const options = matters ? modes : modes.slice(0, 1);
      return chosen.flatMap((earlier) => options.map((mode) => [...earlier, mode])).slice(0, mostPatterns);
    },
    [[]],
  );
  return new Set(choices.map((modes) => spell(pieces, modes)));
}

function spell(pieces: readonly Piece[], modes: readonly Mode[]): string {
  const fields = pieces.map((piece) => (piece.kind === "field" ? `${piece.operand} ${piece.name}` : null));
  const digits = pieces.map((piece, index) => {
    if (piece.kind === "field" && fields.indexOf(fields[index]) < index) return "=".repeat(piece.bits);
    if (piece.kind === "field") return spell(modes[piece.operand].fields[piece.name], modes);
    return piece.kind === "literal" ? piece.value.toString(2).padStart(piece.bits, "0") : "x".repeat(piece.bits);
  });
  return digits.join("");
}
