/** Statements as the evaluator holds them: without blanks, with `_` for the arrow, and with quoted text made inert. */

const special = "()[],:_#";

/** Swaps the special characters for control characters, which no statement can hold otherwise. */
export function inert(quoted: string): string {
  return quoted.replace(/\p{Cc}/gu, "").replace(/[()[\],:_#]/g, (it) => String.fromCharCode(special.indexOf(it) + 1));
}

/** A token as the user would write it, without its quotes. */
export function spell(token: string): string {
  const arrowed = token.replaceAll("_", "←");
  if (!token.includes('"')) return arrowed;
  return arrowed.replaceAll('"', "").replace(/\p{Cc}/gu, (it) => special[it.charCodeAt(0) - 1]);
}

export const codes = { open: 40, close: 41, comma: 44, colon: 58, openList: 91, closeList: 93, arrow: 95 } as const;

const isDelimiter = new Uint8Array(128);
for (const code of Object.values(codes)) isDelimiter[code] = 1;

/** Where the run of symbol characters that ends `text` begins. */
export function startOfLastToken(text: string): number {
  let start = text.length;
  while (start > 0) {
    const code = text.charCodeAt(start - 1);
    if (code < 128 && isDelimiter[code] === 1) break;
    start--;
  }
  return start;
}

/** The bracket that pairs with the last character. */
export function startOfLastGroup(text: string): number {
  let depth = 0;
  for (let index = text.length - 1; index > 0; index--) {
    depth -= nesting(text.charCodeAt(index));
    if (depth === 0) return index;
  }
  return 0;
}

/** Splits the list that opens at `open` and closes at the end of `text`. */
export function splitArguments(text: string, open: number): string[] {
  const found: string[] = [];
  const end = text.length - 1;
  let start = open + 1;
  if (start === end) return found;
  for (let index = start, depth = 0; index < end; index++) {
    const code = text.charCodeAt(index);
    depth += nesting(code);
    if (code !== codes.comma || depth > 0) continue;
    found.push(text.slice(start, index));
    start = index + 1;
  }
  found.push(text.slice(start, end));
  return found;
}

/** The first bracket or parenthesis that has no partner. */
export function unpairedIn(text: string): string | undefined {
  const open: string[] = [];
  for (let index = 0; index < text.length; index++) {
    const change = nesting(text.charCodeAt(index));
    if (change > 0) open.push(text[index]);
    else if (change < 0 && open.pop() !== (text[index] === ")" ? "(" : "[")) return text[index];
  }
  return open.pop();
}

function nesting(code: number): number {
  if (code === codes.open || code === codes.openList) return 1;
  return code === codes.close || code === codes.closeList ? -1 : 0;
}

/** The value of an octal number, which may be negative or too large; NaN for any other token. */
export function octalValue(token: string): number {
  const start = token.charCodeAt(0) === 45 ? 1 : 0;
  let value = start < token.length ? 0 : Number.NaN;
  for (let index = start; index < token.length; index++) {
    const digit = token.charCodeAt(index) - 48;
    if (digit < 0 || digit > 7) return Number.NaN;
    value = value * 8 + digit;
  }
  return start === 1 ? -value : value;
}

export function octal(value: number): string {
  return value.toString(8);
}

/** The macro call that a literal stands for: `1234567V` is `V[4567,123]`. The macro may be named `0V`, which leaves V free. */
export function literalCall(token: string): { readonly names: string[]; readonly groups: string[] } | null {
  const match = /^(-?)([0-7]+)([^0-7].*)$/.exec(token);
  if (!match) return null;
  const [, sign, digits, name] = match;
  const groups: string[] = [];
  for (let end = digits.length; end > 0; end -= 4) groups.push(digits.slice(Math.max(0, end - 4), end));
  return { names: [`${sign}0${name}`, sign + name], groups };
}
