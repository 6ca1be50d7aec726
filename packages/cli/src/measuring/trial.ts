/** A pass with its input made ready, to be run again and again. */
import { fail, parseModule, type Unit } from "@passloom/ir";
import { parseMachineModule } from "@passloom/machine";
import type { Plan } from "@passloom/runner";
import { loadHeaders } from "#built-in";
import { planFor } from "../toolchain/pipelines.ts";
import type { Session } from "../toolchain/session.ts";
import { translate } from "../toolchain/translate.ts";
import { openTranslation, printTranslation, type Translation } from "../toolchain/units.ts";
import type { Placement } from "./placement.ts";
import type { Task } from "./timing.ts";
import type { Workload } from "./workload.ts";

/** A pass changes its input, so that is kept as text and read anew for each run. */
interface Saved extends Translation {
  readonly text: string;
}

export class Trial implements Task {
  readonly lines: number;
  private fresh: Translation[] = [];

  private constructor(
    private readonly session: Session,
    private readonly plan: Plan,
    private readonly inputs: readonly Saved[],
  ) {
    this.lines = inputs.reduce((sum, { text }) => sum + text.split("\n").length - 1, 0);
  }

  static async prepare(workload: Workload, { preparation, step, including }: Placement): Promise<Trial> {
    const plan = { ...including, steps: preparation };
    const session = workload.session({ plan, skipped: [], positions: false });
    session.addBuiltInFiles(await loadHeaders());
    const inputs: Saved[] = [];
    for (const input of session.options.inputs.filter(({ language }) => language === "c" || language === "ir")) {
      const start = openTranslation(session, input);
      const [end] = translate(session, await planFor(session, start.state), [start]);
      if (!workload.space.allows([step], end.state))
        fail(`'${input.path}' is past the point where '${step.pass.name}' runs`);
      inputs.push({ ...end, text: printTranslation(session, end) });
    }
    if (inputs.length === 0) fail("there is no C or IR among the files");
    return new Trial(workload.session({ verifyEach: false }), { ...including, steps: [step] }, inputs);
  }

  /** The same on several copies of the input. */
  times(copies: number): Trial {
    return new Trial(this.session, this.plan, Array.from({ length: copies }, () => this.inputs).flat());
  }

  reset(): void {
    this.session.diagnostics.all.length = 0;
    this.fresh = this.inputs.map((input) => ({ unit: this.copyOf(input), state: input.state }));
  }

  run(): void {
    for (const translation of this.fresh) translate(this.session, this.plan, [translation]);
  }

  private copyOf({ unit, text }: Saved): Unit {
    if (unit.form === "c") return unit;
    return (unit.form === "ir" ? parseModule : parseMachineModule)(
      { path: "input", text },
      this.session.target.machine,
    );
  }
}
