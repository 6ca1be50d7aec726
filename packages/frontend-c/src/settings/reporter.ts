import { type Diagnostics, InputError, type Position } from "@passloom/ir";
import { limits } from "./limits.ts";
import { type Warning, WarningPolicy } from "./warnings.ts";

/** Thrown after an error has been reported, to give up on the current statement, declaration or directive. */
export class Abandoned extends Error {}

/** Reports errors, and the warnings that the flags and pragmas ask for. */
export class Reporter {
  /** Some construct has been abandoned. */
  hasSkipped = false;
  /** The paths of headers whose faults are not the user's to mend, and which draw no warnings. */
  readonly systemHeaders = new Set<string>();
  private policy = new WarningPolicy();
  private readonly savedPolicies: WarningPolicy[] = [];
  private readonly severities = new Map<Warning, string>();

  constructor(
    private readonly diagnostics: Diagnostics,
    flags: readonly string[],
  ) {
    for (const flag of flags) this.policy.apply(flag);
  }

  get errorCount(): number {
    return this.diagnostics.errorCount;
  }

  error(message: string, position: Position | null, hint?: string): void {
    this.diagnostics.error(message, position, hint);
    if (this.errorCount >= limits.errors) this.fatal(`stopping after ${limits.errors} errors`, null);
  }

  /** An error about something that clashes with what stands at `earlier`. */
  conflict(message: string, position: Position, earlier: Position): void {
    this.error(message, position);
    this.diagnostics.note("the earlier one is here", earlier);
  }

  /** An error that spoils the construct around it. */
  abandon(message: string, position: Position, hint?: string): never {
    this.error(message, position, hint);
    this.hasSkipped = true;
    throw new Abandoned();
  }

  /** An error that nothing can follow. */
  fatal(message: string, position: Position | null, hint?: string): never {
    this.diagnostics.error(message, position, hint);
    this.diagnostics.errorCount = 0;
    throw new InputError(this.diagnostics.all.splice(0));
  }

  wants(name: Warning): boolean {
    if (!this.severities.has(name)) this.severities.set(name, this.policy.severityOf(name));
    return this.severities.get(name) !== "ignored";
  }

  warn(name: Warning, message: string, position: Position): void {
    if (!this.wants(name) || (name !== "cpp" && this.systemHeaders.has(position.file.path))) return;
    if (this.severities.get(name) === "error") this.error(`${message} [-Werror=${name}]`, position);
    else this.diagnostics.warning(`${message} [-W${name}]`, position);
  }

  /** Obeys `#pragma GCC diagnostic ACTION "FLAG"`. */
  adjust(action: string, flag: string): void {
    const name = flag.slice("-W".length);
    if (action === "push") this.savedPolicies.push(this.policy.copy());
    if (action === "pop") this.policy = this.savedPolicies.pop() ?? this.policy;
    if (action === "ignored") this.policy.apply(`-Wno-${name}`);
    if (action === "error") this.policy.apply(`-Werror=${name}`);
    if (action === "warning") for (const each of [flag, `-Wno-error=${name}`]) this.policy.apply(each);
    this.severities.clear();
  }
}

/** Runs `attempt`, or `fallback` if that is abandoned. */
export function recovering<Result>(attempt: () => Result, fallback: () => Result): Result {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof Abandoned) return fallback();
    throw error;
  }
}
