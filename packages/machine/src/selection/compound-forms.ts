import { type Description, derivation, type Form, isAvailable, type Macro } from "../model/index.ts";

const known = new WeakMap<Description, Map<Macro, Form>>();

/**
 * A rule whose code is one of the assembler's macros is an instruction to the compiler. That is how it loads a register
 * pair whose halves have no names until allocation. Such a form has no encoding, and is split when frames are laid.
 */
export function compoundForms(machine: Description): ReadonlyMap<Macro, Form> {
  const forms = known.get(machine) ?? new Map(compounds(machine));
  known.set(machine, forms);
  return forms;
}

export const compounds = derivation("compounds", (machine) => {
  const found: [Macro, Form][] = [];
  for (const rule of machine.sequences) {
    const form = compoundForm(machine, rule, machine.forms.length + found.length);
    if (form) found.push([rule, form]);
  }
  return found;
});

/** Those that the compiler may choose. */
export function usableForms(machine: Description): Form[] {
  return [
    ...machine.forms.filter((form) => isAvailable(machine, form) && !form.isAvoided),
    ...compoundForms(machine).values(),
  ];
}

function compoundForm(machine: Description, rule: Macro, id: number): Form | null {
  if (rule.effect.length === 0 || rule.code.length !== 1 || !isAvailable(machine, rule)) return null;
  const [mnemonic, syntax] = rule.code[0].split(/\s+/, 2);
  const macro = machine.sequences.find((it) => it.mnemonic === mnemonic);
  if (!macro || machine.forms.some((it) => it.mnemonic === mnemonic || it.spellings.includes(mnemonic))) return null;
  const parts = macro.code.flatMap((line) => {
    const [name] = line.split(/\s/, 1);
    return machine.forms.find((it) => it.mnemonic === name || it.spellings.includes(name)) ?? [];
  });
  const total = (measure: (part: Form) => number): number => parts.reduce((sum, part) => sum + measure(part), 0);
  const { operands, effect, needs } = rule;
  const own = { id, mnemonic, spellings: [], relaxed: null, syntax: [syntax], operands, effect, needs, encoding: [] };
  return { ...parts[parts.length - 1], ...own, units: total((it) => it.units), cycles: total((it) => it.cycles) };
}
