/** The builtins that define symbols and set up memories. */
import type { Assembler } from "../assembler.ts";
import { refuse } from "../refusal.ts";
import { type Builtin, builtin, type Memory, macro } from "../symbols.ts";
import { spell } from "../text.ts";
import { zeroWord } from "../word.ts";

export function memoryNamed(assembler: Assembler, name: string): Memory {
  return assembler.memories[assembler.lookUp(name, "memory").number];
}

export const definitions = {
  MACRO: builtin(1, 2, (assembler, [name, body = ""]) => {
    const isNew = !assembler.symbols.has(name);
    assembler.define(name, macro(body), true);
    if (!isNew) assembler.diagnostics.warning(`the macro ${spell(name)} is redefined`, assembler.statement.position);
  }),

  NEUTRAL: builtin(1, 1, (assembler, [name]) => assembler.define(name, { kind: "neutral" }, true)),

  SET: builtin(2, 2, (assembler, [name, value]) =>
    assembler.define(name, { kind: "integer", value: assembler.integer(value) }, true),
  ),

  FIELD: builtin(3, 3, (assembler, [name, first, last]) => {
    const [left, right] = [assembler.integer(first), assembler.integer(last)];
    if (right < left || right > left + 15 || right > 255)
      refuse("a field is 1 to 16 bits wide, and lies within the first 256 bits of a word");
    assembler.define(name, { kind: "field", name: spell(name), left, right }, false);
  }),

  MEMORY: builtin(3, 5, (assembler, [name, bits, words, sourceMacro = "", sinkMacro = ""]) => {
    const [width, length] = [assembler.integer(bits), assembler.integer(words)];
    if (width < 1 || width > 256 || length < 1) refuse("a memory has at least one word, of 1 to 256 bits");
    assembler.define(name, { kind: "memory", number: assembler.memories.length }, false);
    const settings = { postMacro: "", initial: zeroWord(width), listMode: 1, listGroups: zeroWord(width) };
    assembler.memories.push({ name: spell(name), width, length, sourceMacro, sinkMacro, ...settings });
  }),

  TARGET: builtin(1, 1, (assembler, [name]) => assembler.setTarget(name)),

  DEFAULT: builtin(2, 2, (assembler, [name, clauses]) => {
    const memory = memoryNamed(assembler, name);
    memory.initial = assembler.pattern(memory, clauses).bits;
  }),

  SETPOST: builtin(1, 2, (assembler, [name, post = ""]) => {
    memoryNamed(assembler, name).postMacro = post;
  }),

  PF: builtin(2, 2, (assembler, [name, argument]) => {
    const value = assembler.value(argument);
    const isForward = typeof value === "string" && !assembler.symbols.has(value);
    if (isForward) refuse("a preassignment cannot make a forward reference");
    const number = typeof value === "number" ? value : assembler.lookUp(value, "address").value;
    assembler.word.preassign(assembler.lookUp(name, "field"), number);
  }),
} satisfies Record<string, Builtin>;
