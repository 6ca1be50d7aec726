export type FaultKind =
  ("misaligned" | "unmapped" | "read-only") | ("undefined" | "unavailable" | "hazard" | "trap" | "max-steps");

/** What stops a processor. The message says what went wrong, and `address` at which instruction. */
export class ProcessorFault extends Error {
  constructor(
    readonly kind: FaultKind,
    message: string,
    /** Memory does not know who uses it, and leaves this for the processor to fill in. */
    public address: number | null = null,
  ) {
    super(message);
  }
}

export function hex(number: number): string {
  return `0x${(number >>> 0).toString(16)}`;
}
