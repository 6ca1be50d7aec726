/** A pass crashed or broke its contract. The fault is the pass's, not the input's. */
export class PassError extends Error {
  /** Null if a pass over the whole unit was in no one function. */
  readonly functionName: string | null;

  constructor(
    readonly pass: string,
    functionName: string | null,
    problem: string,
    cause?: unknown,
  ) {
    const name: string | null = functionName ?? Object(cause).functionName ?? null;
    super(`pass '${pass}'${name === null ? "" : `, in function '${name}'`}: ${problem}`, { cause });
    this.functionName = name;
  }
}
