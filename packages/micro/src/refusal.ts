/** The error that abandons one statement. */

/** The errors that a language can put better, since it knows what its fields and neutrals mean. */
export interface Complaint {
  readonly kind: "undefined" | "set twice" | "does not fit";
  /** The symbol or the field. */
  readonly name: string;
}

export class Refusal extends Error {
  constructor(
    message: string,
    readonly complaint: Complaint | null = null,
  ) {
    super(message);
  }
}

export function refuse(message: string, complaint?: Complaint): never {
  throw new Refusal(message, complaint);
}
