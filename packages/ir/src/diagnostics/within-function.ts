/** For a pass over a whole unit: does its work on one function, so that a crash is reported with that function's name. */
export function withinFunction<Result>(functionName: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof Error && !("functionName" in error) ? Object.assign(error, { functionName }) : error;
  }
}
