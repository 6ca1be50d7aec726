/** The path without `.` and `..`, by which a file is known again. It is worked out from the text alone. */
export function normalisePath(path: string): string {
  const parts: string[] = [];
  for (const part of path.split(/[\\/]+/)) {
    const previous = parts.at(-1);
    if (part === ".." && previous && previous !== "..") parts.pop();
    else if (part !== ".") parts.push(part);
  }
  return parts.join("/");
}
