/** Reads the shape that `--cache` gives, such as `size=8k,line=32,ways=2,miss=20`. */
import { type DataCache, faultInCache } from "@passloom/ir";
import { UsageError } from "./flag-table.ts";

const hint = "write it as size=8k,line=16,ways=1,miss=20, where only the size is needed; or as none";

export function parseCache(text: string): DataCache | null {
  if (text === "none") return null;
  const given = { size: 0, line: 16, ways: 1, miss: 20 };
  for (const part of text.split(",")) {
    const [, name, digits, thousands] = /^(size|line|ways|miss)=(\d+)(k?)$/i.exec(part) ?? [];
    if (!name) throw new UsageError(`'${part}' is not a valid part of a cache`, hint);
    given[name.toLowerCase() as keyof typeof given] = Number(digits) * (thousands ? 1024 : 1);
  }
  const cache = { size: given.size, line: given.line, ways: given.ways, missCycles: given.miss };
  const fault = faultInCache(cache);
  if (fault) throw new UsageError(fault, hint);
  return cache;
}
