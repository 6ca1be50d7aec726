/** The numbers and characters that an expression may hold. */
import { complain } from "./complaint.ts";
import type { Debuggee } from "./debuggee.ts";

const escapes: Readonly<Record<string, string>> = { "\\n": "\n", "\\t": "\t", "\\r": "\r", "\\0": "\0" };

export function numberOf(token: string, radix: Debuggee["radix"]): bigint {
  if (/^(0x[\da-f]+|0o[0-7]+|0b[01]+)$/i.test(token)) return BigInt(token);
  if (/^\d+\.$/.test(token)) return BigInt(token.slice(0, -1));
  if (radix === 16) return /^\d+$/.test(token) ? BigInt(token) : complain(`'${token}' is not a number`);
  const hint = "numbers are octal on this machine; write a decimal one with a point after it, as in 19.";
  return /^[0-7]+$/.test(token) ? BigInt(`0o${token}`) : complain(`'${token}' is not an octal number`, hint);
}

export function characterOf(token: string): bigint {
  return BigInt((escapes[token.slice(1, -1)] ?? token.slice(-2)).charCodeAt(0));
}
