import {
  type Affine,
  type Block,
  type ExitTest,
  familyKey,
  frequencies,
  type IrFunction,
  type IrLoop,
  isOutside,
  uses,
  type Value,
} from "@passloom/ir";

/** Affine values that differ only by constants, and that something other than affine arithmetic uses. */
export interface Family {
  readonly form: Affine;
  readonly members: Value[];
  /** How many of them the loop's own code needs on an average trip. */
  weight: number;
}

export function findFamilies(
  fn: IrFunction,
  loop: IrLoop,
  body: readonly Value[],
  forms: ReadonlyMap<Value, Affine>,
  test: ExitTest | null,
): Family[] {
  const users = fn.analysis(uses);
  const usedInside = new Set<Value>();
  for (const user of body) {
    const isOwnTest = user === test?.branch || (user === test?.branch.args[0] && users.count(user) === 1);
    if (!forms.has(user) && !isOwnTest) for (const arg of user.args) usedInside.add(arg);
  }
  const frequency = fn.analysis(frequencies<Block>);
  const families = new Map<string, Family>();
  for (const [value, form] of forms) {
    const isRoot = usedInside.has(value) || users.of(value).some((user) => isOutside(loop, user));
    if (!form.counter || !isRoot) continue;
    const key = familyKey(form, value.type);
    const family = families.get(key) ?? { form, members: [], weight: 0 };
    family.members.push(value);
    if (usedInside.has(value)) family.weight += frequency[(value.block as Block).id] / frequency[loop.header.id];
    families.set(key, family);
  }
  return [...families.values()];
}

/** A step runs on every trip and takes a register, so what it replaces must be common enough, or dear enough. */
export function chooseFamilies(families: readonly Family[], loop: IrLoop, spareRegisters: number): Family[] {
  const worth = ({ form: { base, counter, scale, terms, multiplies }, weight }: Family): number => {
    if (multiplies) return 8 * weight;
    const arithmetic = terms.size + (scale === 1 ? 0 : 1);
    const isPlainIndex = arithmetic === 0 && counter?.step.op !== "const";
    return base && loop.innerCount === 0 && !isPlainIndex ? (1 + arithmetic) * weight : 0;
  };
  const ranked = families.filter((family) => worth(family) >= 1).sort((one, other) => worth(other) - worth(one));
  let spare = Math.max(spareRegisters, 2);
  const bases = new Set<Value | null>();
  return ranked.filter(({ form: { base } }) => {
    const takesOverBase = Boolean(base?.block) && !bases.has(base);
    bases.add(base);
    return takesOverBase || spare-- > 0;
  });
}
