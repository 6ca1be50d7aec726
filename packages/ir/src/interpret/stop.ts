/** Ends the interpreted program, with a status or because of a fault. */
export class Stop extends Error {
  constructor(
    readonly status: number | null,
    fault = "",
  ) {
    super(fault);
  }
}

export function trap(fault: string): never {
  throw new Stop(null, fault);
}
