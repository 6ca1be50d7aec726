export function codeOf(error: unknown): string {
  return String(Object(error).code);
}

/** The words of a system error, without its code, call and path. */
export function reasonOf(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return /^E[A-Z]+: ([^,]*)/.exec(message)?.[1] ?? message;
}
