/** A pass crashed or broke its contract. The fault is the pass's, not the input's. */
export class PassError extends Error {
  constructor(
    readonly pass: string,
    /** Null for a pass over the whole unit. */
    readonly functionName: string | null,
    problem: string,
    cause?: unknown,
  ) {
    super(`pass '${pass}'${functionName === null ? "" : `, in function '${functionName}'`}: ${problem}`, { cause });
  }
}
