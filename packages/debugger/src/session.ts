/** The state of a debugging session, and the loop that runs the program until something stops it. */
import { complain } from "./complaint.ts";
import type { Debuggee, Ending } from "./debuggee.ts";
import { type Expression, parseExpression } from "./expression.ts";
import { formatInstruction, formatValue } from "./format.ts";

export interface DebuggerHost {
  /** Starts the program afresh. */
  launch(): Debuggee;
  /** Takes one line of the debugger's own output. */
  print(line: string): void;
  /** Gives the text of a command file, or null if there is none. */
  read?(path: string): string | null;
  /** Called now and then during a long run, to let other events in. True stops the run. */
  isInterrupted?(): Promise<boolean>;
}

/** A breakpoint has addresses, and perhaps a condition. A watch or a display has only an expression. */
export interface Point {
  readonly number: number;
  readonly kind: "breakpoint" | "watch" | "display";
  /** As the user wrote it. */
  readonly text: string;
  readonly addresses: readonly number[];
  readonly expression: string;
  hits: number;
}

const stepsBetweenPauses = 100_000;

export class Session {
  program: Debuggee;
  points: Point[] = [];
  /** Null while the program has not exited. */
  status: number | null = null;
  /** The most instructions that one command may run. */
  limit = Number.POSITIVE_INFINITY;
  hasQuit = false;
  /** Until then, a breakpoint at the entry has not had its turn. */
  private hasStarted = false;
  private lastNumber = 0;

  constructor(readonly host: DebuggerHost) {
    this.program = host.launch();
  }

  /** Keeps what the user has set, if nothing has run yet. */
  restart(): void {
    if (this.hasStarted) this.reload();
  }

  reload(): void {
    this.program.close();
    this.program = this.host.launch();
    [this.status, this.hasStarted] = [null, false];
  }

  addPoint(kind: Point["kind"], text: string, addresses: readonly number[], expression: string): Point {
    if (expression !== "") parseExpression(this.program, expression);
    const point = { number: ++this.lastNumber, kind, text, addresses, expression, hits: 0 };
    this.points.push(point);
    return point;
  }

  /** Runs until `isDone` says so after an instruction, or something else stops the run; then says where it is. */
  async resume(isDone: (() => boolean) | null): Promise<void> {
    if (this.status !== null) complain("the program has exited", "'run' starts it again");
    const { program, host } = this;
    const [breakpoint, watch] = [this.breakpointTest(), this.watchTest()];
    let reason: Ending | string | null = this.hasStarted || isDone ? null : breakpoint();
    this.hasStarted = true;
    for (let steps = 1; reason === null; steps++) {
      reason = program.step() ?? watch() ?? breakpoint() ?? (isDone?.() ? "" : null);
      if (reason !== null) break;
      if (steps >= this.limit) reason = `Stopped at the limit of ${this.limit} instructions.`;
      else if (steps % stepsBetweenPauses === 0 && (await host.isInterrupted?.())) reason = "Interrupted.";
    }
    program.flush();
    this.report(reason);
  }

  showPlace(): void {
    const { program, host } = this;
    host.print(formatInstruction(program, program.pc));
    for (const { kind, expression } of this.points)
      if (kind === "display") host.print(`  ${this.valueText(expression)}`);
  }

  valueText(text: string): string {
    const expression = parseExpression(this.program, text);
    return `${text} = ${formatValue(this.program, expression.get(), expression.bits)}`;
  }

  private report(reason: Ending | string): void {
    const { program, host } = this;
    if (typeof reason !== "string" && "status" in reason) {
      this.status = reason.status;
      host.print(
        `The program exited with status ${reason.status}, after ${program.instructions} instructions and ${program.cycles} cycles.`,
      );
      return;
    }
    if (reason !== "") host.print(typeof reason === "string" ? reason : `Fault: ${reason.fault}`);
    this.showPlace();
  }

  private breakpointTest(): () => string | null {
    const byAddress = new Map<number, { point: Point; condition: Expression | null }[]>();
    for (const point of this.points) {
      const condition = point.expression === "" ? null : parseExpression(this.program, point.expression);
      for (const address of point.addresses)
        byAddress.set(address, [...(byAddress.get(address) ?? []), { point, condition }]);
    }
    return () => {
      const hit = byAddress.get(this.program.pc)?.find(({ condition }) => condition?.get() !== 0n)?.point;
      if (!hit) return null;
      hit.hits++;
      return `Breakpoint ${hit.number}, ${hit.text}`;
    };
  }

  private watchTest(): () => string | null {
    const { program } = this;
    const watches = this.points
      .filter(({ kind }) => kind === "watch")
      .map((point) => ({ point, expression: parseExpression(program, point.expression) }))
      .map((watch) => ({ ...watch, old: watch.expression.get() }));
    return () => {
      const changed = watches.find(({ expression, old }) => expression.get() !== old);
      if (!changed) return null;
      const { point, expression, old } = changed;
      point.hits++;
      return `Watch ${point.number}, ${this.valueText(point.expression)}, was ${formatValue(program, old, expression.bits)}`;
    };
  }
}
