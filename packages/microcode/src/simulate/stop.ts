/** What ends a run. */

export type FaultKind = "hazard" | "undefined" | "unmapped" | "trap" | "max-steps";

export class Stop extends Error {
  constructor(
    readonly kind: FaultKind,
    message: string,
  ) {
    super(message);
  }
}

export function stopUndefined(what: string): never {
  throw new Stop("undefined", `undefined: ${what}`);
}

/** The numbers are those of docs/d0-assumptions.md. */
export function stopOnHazard(number: 1 | 2 | 3 | 4 | 5, what: string): never {
  throw new Stop("hazard", `hazard ${number}: ${what}`);
}
