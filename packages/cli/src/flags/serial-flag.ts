/** Reads what `--serial` connects a line to, such as `in=a.bin,out=b.bin,rate=64000`. */
import { UsageError } from "./flag-table.ts";

export interface SerialFiles {
  input?: string;
  output?: string;
  rate?: number;
}

export const mostSerialLines = 4;
const hint = "write it as in=FILE,out=FILE,rate=9600, where any part may be left out";

export function parseSerial(text: string): SerialFiles {
  const line: SerialFiles = {};
  for (const part of text.split(",")) {
    const [, name, value] = /^(in|out|rate)=(.+)$/s.exec(part) ?? [];
    if (name === "in") line.input = value;
    else if (name === "out") line.output = value;
    else if (name === "rate" && /^[1-9]\d{0,7}$/.test(value)) line.rate = Number(value);
    else throw new UsageError(`'${part}' is not a valid part of a serial line`, hint);
  }
  return line;
}
