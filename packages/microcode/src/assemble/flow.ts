/** Works out where each instruction goes next. */
import { fail } from "@passloom/ir";
import type { StoredWord } from "@passloom/micro";
import { field, labelIn } from "./fields.ts";
import type { Instruction, Jump, Target } from "./module.ts";

export type Flow = Pick<Instruction, "jump" | "target" | "slots" | "condition">;

/** The values of the field JUMP@. */
const clauses = ["none", "goto", "call", "return", "dispatch", "branch", "task", "coreturn"] as const;
const relative = 0o100000;
const complement = 8;

export function flowOf(words: readonly StoredWord[], index: number): Flow {
  const word = words[index];
  const clause = clauses[field(word, "JUMP@")];
  const target = (name: string): Target => targetOf(word, name, words.length);
  if (field(word, "ISDATA@") === 1) return flow("data", null);
  // TASK calls the next instruction, which returns to the one after it.
  if (index > 0 && clauses[field(words[index - 1], "JUMP@")] === "task") {
    if (clause !== "none")
      fail("the instruction after TASK must RETURN, so it can have no branch clause", word.position);
    return flow("return", null);
  }
  switch (clause) {
    case "none":
      return flow("goto", index + 1);
    case "goto":
    case "dispatch":
      return flow(clause, target("TO@"));
    case "call":
      return flow("call", target("TO@"), [index + 1]);
    case "task":
      if (index + 1 === words.length) fail("TASK needs an instruction after it", word.position);
      return flow("call", index + 1, [index + 2]);
    case "return":
      return flow("return", null);
    case "coreturn":
      return flow("coreturn", null, [index + 1]);
    case "branch": {
      const condition = field(word, "COND@");
      const [taken, other] = [target("TO@"), target("ELSE@")];
      return flow("branch", null, condition & complement ? [taken, other] : [other, taken], condition & ~complement);
    }
  }
}

function flow(jump: Jump, target: Target | null, slots: Target[] = [], condition = 0): Flow {
  return { jump, target, slots, condition };
}

function targetOf(word: StoredWord, name: string, count: number): Target {
  const label = labelIn(word, name);
  if (label !== undefined) return label;
  const value = field(word, name);
  if (value < relative / 2) return { at: value };
  if (value < relative || value - relative > count) fail("the branch leads outside this file", word.position);
  return value - relative;
}
