/** A command that cannot be obeyed. Whoever read the command adds its position. */
export class Complaint extends Error {
  constructor(
    message: string,
    readonly hint?: string,
  ) {
    super(message);
  }
}

export function complain(message: string, hint?: string): never {
  throw new Complaint(message, hint);
}
