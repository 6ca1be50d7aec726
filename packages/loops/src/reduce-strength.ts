import {
  type Block,
  type Builder,
  definePass,
  type FunctionContext,
  frequencies,
  type IrFunction,
  knownBits,
  loops,
  stateWith,
  uses,
  type Value,
} from "@passloom/ir";
import { type Affine, emitProgression, familyKey, findAffine } from "./induction/affine.ts";
import { type Counter, countersOf, type ExitTest, exitTestOf } from "./induction/counters.ts";
import { tripCount } from "./induction/trip-count.ts";
import { emitAtEnd, type IrLoop, isAccessAt, isOutside, preheaderOf, shapeLoops, spareRegisters } from "./loop-form.ts";

/** A loop around more loops than this is too cold to be worth a register. */
const mostInnerLoops = 4;

/**
 * Gives each family of addresses and products that grow with a counter an induction variable of its own. If the
 * counter is then needed only for the exit test, it tests one of those instead, or counts down to zero.
 * `gvn` should follow, to tidy the preheaders, and `dce`, to remove the old variables.
 */
export const reduceStrength = definePass({
  name: "reduce-strength",
  summary: "Replaces indexing and multiplication in loops by stepping, and simplifies exit tests",
  requires: stateWith({ form: "ir", ssa: true, expanded: false, callsLowered: false }),
  ensures: { phis: true },
  run(fn, context) {
    if (fn.analysis(loops<Block>).all.length === 0) return false;
    let changed = shapeLoops(fn, "single");
    // Both must see the function as it is before any loop changes.
    fn.analysis(uses);
    fn.analysis(knownBits);
    for (const loop of fn.analysis(loops<Block>).all.toReversed()) {
      if (loop.innerCount <= mostInnerLoops && new Reducer(fn, context, loop).run()) changed = true;
    }
    return changed;
  },
});

/** Affine values that differ only by constants, and that something other than affine arithmetic uses. */
interface Family {
  readonly form: Affine;
  readonly members: Value[];
  /** How many of them a trip computes, on average. */
  weight: number;
}

class Reducer {
  private readonly preheader: Block;
  private readonly latch: Block;
  private readonly body: Value[];
  private readonly test: ExitTest | null;
  private readonly forms: Map<Value, Affine>;

  constructor(
    private readonly fn: IrFunction,
    private readonly context: FunctionContext,
    private readonly loop: IrLoop,
  ) {
    const counters = countersOf(loop);
    this.preheader = preheaderOf(loop);
    this.latch = loop.latches[0];
    this.body = loop.blocks.flatMap((block) => block.instructions);
    this.test = exitTestOf(loop, counters, ({ type }) => fn.constant(type, 0));
    this.forms = findAffine(
      loop,
      loop.ownBlocks.flatMap((block) => block.instructions),
      counters,
      this.test,
    );
  }

  run(): boolean {
    const families = this.findFamilies();
    const chosen = this.choose(families);
    const counter = this.test?.counter;
    const isNeeded = families.some((family) => family.form.counter === counter && !chosen.includes(family));
    const isLiveOut = [...this.forms].some(([value, form]) => form.counter === counter && this.isUsedAfter(value));
    const walkers = chosen.filter((family) => this.isWalkedToTheEnd(family));
    const reduced = new Map(chosen.map((family) => [family, this.reduce(family)]));
    const replaced = this.test && this.replaceTest(this.test, isNeeded || isLiveOut, reduced.get(walkers[0]));
    return Boolean(replaced) || chosen.length > 0;
  }

  private findFamilies(): Family[] {
    const { forms, test } = this;
    const roots = new Set<Value>();
    for (const user of this.body) {
      const isOwnTest =
        user === test?.branch || (user === test?.branch.args[0] && this.fn.analysis(uses).count(user) === 1);
      if (!forms.has(user) && !isOwnTest) for (const arg of user.args) if (forms.get(arg)?.counter) roots.add(arg);
    }
    const frequency = this.fn.analysis(frequencies<Block>);
    const families = new Map<string, Family>();
    for (const root of roots) {
      const form = forms.get(root) as Affine;
      const key = familyKey(form, root.type);
      const family = families.get(key) ?? { form, members: [], weight: 0 };
      family.members.push(root);
      family.weight += frequency[(root.block as Block).id] / frequency[this.loop.header.id];
      families.set(key, family);
    }
    return [...families.values()];
  }

  /** A step runs on every trip, so what it replaces must be common enough, or dear enough. */
  private choose(families: readonly Family[]): Family[] {
    const { loop, context } = this;
    const worth = ({ form, weight }: Family): number => {
      const isIndexed = form.base !== null && loop.innerCount === 0;
      const indexing = isIndexed ? 1 + form.terms.size + (form.scale === 1 ? 0 : 1) : 0;
      return weight * (form.multiplies ? 8 : indexing);
    };
    let spare = Math.max(spareRegisters(loop, this.body, context.target), 2);
    const ranked = families.filter((family) => worth(family) >= 1).sort((one, other) => worth(other) - worth(one));
    // A pointer takes over the register of its base.
    const bases = new Set<Value | null>([null]);
    return ranked.filter(({ form: { base } }) => (base?.block && !bases.has(base) && bases.add(base)) || spare-- > 0);
  }

  private isUsedAfter(value: Value): boolean {
    return this.fn
      .analysis(uses)
      .of(value)
      .some((user) => isOutside(this.loop, user));
  }

  /** Whether the variable takes no value twice before the exit test fails: an address in use cannot wrap round. */
  private isWalkedToTheEnd({ form, members }: Family): boolean {
    const { fn, loop, test } = this;
    if (!form.base || form.counter !== test?.counter || form.factor || form.scale === 0) return false;
    if (members[0].type !== test.bound.type) return false;
    if (Math.imul(form.scale, Number(test.counter.step.constant)) % 2 !== 0) return true;
    const { tree } = fn.analysis(loops<Block>);
    const isAlwaysAccessed = ({ op, args, block }: Value): boolean =>
      (op === "load" || op === "store") && members.includes(args[0]) && tree.dominates(block as Block, this.latch);
    const mayLeaveEarly = loop.exits().length > 1 || this.body.some(({ op }) => op === "call" || op === "asm");
    const isShort = [test.bound, test.counter.start].every(
      ({ op, constant }) =>
        op === "const" && constant >= 0 && Number(constant) * Math.abs(form.scale) < 2 ** (test.bound.type.bits - 2),
    );
    return (isShort && test.op !== "ne") || (!mayLeaveEarly && this.body.some(isAlwaysAccessed));
  }

  /** A falling address is stepped before its use and a rising one after, as auto-decrement and auto-increment do. */
  private reduce({ form, members }: Family): Counter {
    const { fn } = this;
    const { type } = members[0];
    const constantOf = (member: Value): number => (this.forms.get(member) as Affine).constant;
    const stride =
      form.factor || form.counter?.step.op !== "const" ? 0 : Math.imul(form.scale, Number(form.counter.step.constant));
    const lead = form.base && stride < 0 ? stride : 0;
    const constants = members.map(constantOf).sort((one, other) => one - other);
    const held = members.find((member) =>
      fn
        .analysis(uses)
        .of(member)
        .some((user) => !isAccessAt(user, member)),
    );
    const constant = (held ? constantOf(held) : constants[0]) - lead;
    const { start, step } = emitAtEnd(fn, this.preheader, (builder) =>
      emitProgression(builder, { ...form, constant }, type),
    );
    const counter = this.addCounter(form.base ? "offset" : "add", start, step, lead !== 0);
    for (const member of members) {
      member.op = counter.next.op;
      member.args = [counter.phi, fn.constant(type, constantOf(member) - constant)];
      member.noOverflow = false;
    }
    return counter;
  }

  private addCounter(op: "add" | "offset", start: Value, step: Value, stepsFirst = false): Counter {
    const { fn, latch } = this;
    const { header } = this.loop;
    const phi = header.insert(0, fn.create("phi", start.type, []));
    const next = fn.create(op, start.type, [phi, step], null, latch.terminator.position);
    phi.args = header.predecessors.map((from) => (from === latch ? next : start));
    if (stepsFirst) header.insert(header.phis().length, next);
    else latch.insertBeforeTerminator(next);
    return { phi, start, step, next };
  }

  /** Ends the loop on equality, which machines test most cheaply: of a pointer, of a count, or of the same counter. */
  private replaceTest(test: ExitTest, keepsCounter: boolean, walker: Counter | undefined): boolean {
    const { fn, latch } = this;
    const { counter, op, bound, branch } = test;
    const isZero = bound === fn.constant(bound.type, 0);
    const trips = tripCount(fn, this.preheader, test);
    if (!trips || ((isZero || (op === "ne" && keepsCounter)) && (keepsCounter || !walker))) return false;
    const finalValue = ({ start, step, next }: Counter): Value =>
      emitAtEnd(fn, this.preheader, (builder: Builder) =>
        builder.binary(next.op, start, builder.binary("mul", trips(builder), step)),
      );
    const kept = keepsCounter ? counter : walker;
    const { next } = kept ?? this.addCounter("add", emitAtEnd(fn, this.preheader, trips), fn.constant(bound.type, -1));
    const limit = kept ? finalValue(kept) : fn.constant(bound.type, 0);
    const repeats = branch.targets[0] === this.loop.header ? "ne" : "eq";
    branch.args[0] = emitAtEnd(fn, latch, (builder) => builder.compare(repeats, branch.args[0].type, next, limit));
    return true;
  }
}
