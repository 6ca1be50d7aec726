/** Random machine code over a few registers, so that its instructions often feed each other. */
import type { Random } from "@passloom/ir/testing";
import {
  acceptsConstant,
  conventionNamed,
  type Form,
  fits,
  immediate,
  isAvailable,
  type Machine,
  type MachineBlock,
  MachineFunction,
  MachineInstruction,
  type Mode,
  type Operand,
  type Parameter,
  placeholders,
  registerNamed,
  summaryOf,
} from "@passloom/machine";
import type { RewriteRule } from "@passloom/machine/rewrite";

const numbers = [0, 0, 1, 1, 2, 2, 4, 4, 8, 3, 16, 24, -1, -1, -2, -4, 31, 128, 255, -256, 65535, 65536];

export class CodeMaker {
  private readonly plain: Form[];
  private readonly common: Form[];
  private readonly branches: Form[];

  constructor(
    private readonly machine: Machine,
    readonly pool: readonly number[],
    /** The mnemonics to favour. */
    favoured: RegExp,
    private readonly random: Random,
  ) {
    const usable = machine.forms.filter((form) => {
      const { outcome, fixedWrites } = summaryOf(form);
      const isSmall = form.operands.every(({ modes }) => modes.some((mode) => this.isUsable(mode)));
      const setsControl = fixedWrites.some((it) => machine.registers[it].bits > 1 && machine.registers[it].bits < 32);
      const isDefined = !JSON.stringify(form.effect, (_, it) => (typeof it === "bigint" ? 0 : it)).match(
        /"(undefined|indexed|f[a-z]+)"[,}]/,
      );
      return isAvailable(machine, form) && !outcome.traps && !outcome.loops && isSmall && isDefined && !setsControl;
    });
    // A branch that is never taken, such as `dbt`, would still need a target within reach.
    this.plain = usable.filter((form) => summaryOf(form).control === "none" && !form.far && !form.relaxed);
    this.common = this.plain.filter(({ mnemonic }) => favoured.test(mnemonic));
    this.branches = usable.filter((form) => summaryOf(form).control === "branch" && (form.far || form.relaxed));
  }

  /** Blocks that branch forwards. The last says which registers matter. */
  function(): MachineFunction {
    const { machine, random } = this;
    const fn = new MachineFunction({ name: "f" } as never, machine.convention);
    const blocks = Array.from({ length: 4 }, () => fn.addBlock());
    for (const [index, block] of blocks.entries()) {
      const target = blocks[index + 2];
      const rule = random.pick([...machine.idioms, ...machine.rewrites, ...machine.rewrites]);
      const planted = random.below(2) === 0 ? this.instanceOf(rule, target) : [];
      block.instructions = [...Array.from({ length: 1 + random.below(5) }, () => this.any()), ...planted];
      const branches = planted.some(({ form }) => summaryOf(form).control !== "none");
      if (target && !branches) block.instructions.push(this.instruction(random.pick(this.branches), target));
      if (target) block.linkTo(target);
      if (blocks[index + 1]) block.linkTo(blocks[index + 1]);
    }
    const end = new MachineInstruction(placeholders.mark, []);
    end.uses = [
      ...this.pool.filter(() => random.below(2) === 0),
      registerNamed(machine, conventionNamed(machine).stackPointer),
    ];
    blocks[3].instructions.push(end);
    return fn;
  }

  private any(): MachineInstruction {
    return this.instruction(this.random.pick(this.random.below(5) === 0 ? this.plain : this.common), null);
  }

  private instruction(form: Form, target: MachineBlock | null): MachineInstruction {
    return new MachineInstruction(
      form,
      form.operands.map(({ modes }) => this.operand(modes, target)),
    );
  }

  private operand(modes: readonly Mode[], target: MachineBlock | null): Operand {
    const usable = modes.filter((it) => this.isUsable(it));
    const kind = this.random.pick(["register", "register", "register", "immediate", "memory"]);
    const ofKind = usable.filter((it) => it.kind === kind);
    const choices = ofKind.length > 0 ? ofKind : usable;
    const simple = choices.filter(({ parameters, name }) => parameters.length < 3 && !name.includes(" "));
    const mode = this.random.pick(simple.length > 0 && this.random.below(4) > 0 ? simple : choices);
    return { mode, args: mode.parameters.map((it) => this.argument(it, target)) };
  }

  private argument(parameter: Parameter, target: MachineBlock | null) {
    if (parameter.kind === "register")
      return this.random.pick(this.pool.filter((it) => parameter.class.members.includes(it)));
    if (parameter.kind !== "constant" || parameter.from !== "zero") return immediate(0, target);
    return this.random.pick(numbers.map((it) => immediate(it)).filter((it) => acceptsConstant(parameter, it)));
  }

  private isUsable(mode: Mode): boolean {
    const isFilled = (it: Parameter): boolean =>
      it.kind === "register"
        ? this.pool.some((register) => it.class.members.includes(register))
        : it.kind === "constant" && (it.from === "zero" || mode.kind === "immediate");
    return isAvailable(this.machine, mode) && mode.bits <= 32 && mode.parameters.every(isFilled);
  }

  /** What a rule replaces, with no heed to its guards. */
  private instanceOf({ before, variables }: RewriteRule, target?: MachineBlock): MachineInstruction[] {
    const bound = [];
    const code = before.map((readings) => {
      const { form, operands } = this.random.pick(readings);
      const made = operands.map((it) => {
        if ("variable" in it) {
          const variable = variables[it.variable];
          const modes = variable.kind === "operand" ? variable.modes.filter((mode) => this.isUsable(mode)) : [];
          bound[it.variable] ??= modes.length > 0 ? this.operand(modes, null) : null;
          return bound[it.variable];
        }
        const args = it.args.map((arg, at) => {
          if (!("variable" in arg)) return "register" in arg ? arg.register : immediate(arg.number);
          bound[arg.variable] ??= this.argument(it.mode.parameters[at], target ?? null);
          return bound[arg.variable];
        });
        return { mode: it.mode, args };
      });
      return new MachineInstruction(form, made);
    });
    const isWhole = ({ form, operands }: MachineInstruction): boolean =>
      operands.every(
        (it, at) =>
          it &&
          form.operands[at].modes.includes(it.mode) &&
          this.isUsable(it.mode) &&
          fits(this.machine, it.mode, it.args),
      );
    return code.every(isWhole) ? code : [];
  }
}
