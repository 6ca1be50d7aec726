/** Source text after C's first two phases of translation. */
export interface LogicalText {
  /** Every line ends in `\n`, and none is continued. */
  readonly text: string;
  /** The offsets in `text` at which a continued line was joined. */
  readonly splices: readonly number[];
}

const trigraphs = "=(/)'<!>-";
const trigraphMeanings = "#[\\]^{|}~";
const controlZ = "\x1a";

export function logicalLines(source: string, hasTrigraphs: boolean): LogicalText {
  let physical = source.includes("\r") ? source.replace(/\r\n?/g, "\n") : source;
  if (physical.endsWith(controlZ)) physical = physical.slice(0, -1);
  if (hasTrigraphs) {
    physical = physical.replace(/\?\?([=(/)'<!>-])/g, (_, last: string) => trigraphMeanings[trigraphs.indexOf(last)]);
  }
  const splices: number[] = [];
  let removed = 0;
  const text = physical.replace(/\\[ \t]*\n/g, (splice: string, offset: number) => {
    if (endsShiftJisComment(physical, offset)) return splice;
    splices.push(offset - removed);
    removed += splice.length;
    return "";
  });
  return { text, splices };
}

/** Shift-JIS uses the code of a backslash as the second byte of some characters, which continue no line. */
function endsShiftJisComment(text: string, backslash: number): boolean {
  if (text.charCodeAt(backslash - 1) < 0x81) return false;
  const line = text.slice(text.lastIndexOf("\n", backslash) + 1, backslash);
  return line.includes("//") && !/[\xc2-\xf4][\x80-\xbf]{1,3}$/.test(line.slice(-4));
}
