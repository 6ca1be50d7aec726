import type { Phrase } from "../source/phrase.ts";

/** What follows `%` or a dot is a register or a suffix, and stands for itself. */
const name = /(?<![\w%.])[a-z_]\w*/gi;

export function namesIn(syntax: Phrase): Phrase[] {
  return syntax.find(name);
}

/** The syntax with `{0}` in place of the first of `names`, and so on. */
export function templateOf(syntax: Phrase, names: readonly string[], required = names): string {
  const mentioned = namesIn(syntax).map(({ text }) => text);
  const missing = required.find((it) => !mentioned.includes(it));
  if (missing !== undefined) syntax.fail(`this syntax leaves out '${missing}'`);
  return syntax.text.trim().replace(name, (word) => (names.includes(word) ? `{${names.indexOf(word)}}` : word));
}

export interface Spelling {
  readonly mnemonic: string;
  readonly operands: Phrase;
}

export function splitMnemonic(syntax: Phrase): Spelling {
  const line = syntax.trim();
  const [mnemonic = line] = line.words();
  if (!/^[a-z_][\w.]*$/i.test(mnemonic.text)) mnemonic.fail(`'${mnemonic.text}' is not a mnemonic`);
  return { mnemonic: mnemonic.text, operands: line.slice(mnemonic.text.length) };
}
