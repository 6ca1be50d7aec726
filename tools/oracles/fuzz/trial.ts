/** Runs one case, watches for hangs, and shrinks a case that crashes. */
import { createContext, Script } from "node:vm";
import { InputError } from "@passloom/ir";
import type { Sample } from "./sample.ts";

export interface Outcome {
  readonly kind: "accepted" | "refused" | "crashed" | "hung";
  readonly detail: string;
  /** Failures with the same site are taken for one fault. */
  readonly site: string;
  /** Of processor time. */
  readonly seconds: number;
}

const patience = { processorSeconds: 5, clockSeconds: 60 };

/** Only a script's time-out can stop a loop that never yields, or a regular expression. */
const [script, context] = [new Script("work()"), createContext()];

/** Gives false if the watchdog had to stop the work. */
export function finishes(work: () => void): boolean {
  context.work = work;
  try {
    script.runInContext(context, { timeout: patience.clockSeconds * 1000 });
    return true;
  } catch (error) {
    if (Object(error).code === "ERR_SCRIPT_EXECUTION_TIMEOUT") return false;
    throw error;
  }
}

export function hang(input: string, seconds = patience.clockSeconds): Outcome {
  return { kind: "hung", detail: `it took ${seconds.toFixed(0)} s`, site: input.slice(0, 20), seconds };
}

export function attempt(read: Sample["read"], input: string): Outcome {
  const start = process.cpuUsage();
  const outcome = outcomeOf(read, input);
  const { user, system } = process.cpuUsage(start);
  const seconds = (user + system) / 1e6;
  return seconds > patience.processorSeconds ? hang(input, seconds) : { ...outcome, seconds };
}

function outcomeOf(read: Sample["read"], input: string): Omit<Outcome, "seconds"> {
  try {
    read(input);
    return { kind: "accepted", detail: "", site: "" };
  } catch (error) {
    if (error instanceof InputError) return { kind: "refused", detail: error.message, site: "" };
    const { message = String(error), stack = "" }: Partial<Error> = Object(error);
    const frames = stack.match(/^ +at .*:\d+\)?$/gm)?.slice(0, 3) ?? [];
    const site = frames[0] ?? message.replace(/[%@$]?\w*\d\w*/g, "");
    return { kind: "crashed", detail: [message.slice(0, 300), ...frames].join("\n"), site };
  }
}

const mostAttempts = 2000;

/** Removes ever shorter runs of tokens, for as long as the same fault remains. */
export function reduce(read: Sample["read"], input: string, { site }: Outcome): string {
  let tokens: string[] = input.match(/\s*(?:\w+|\S)|\s+/g) ?? [];
  let attempts = 0;
  finishes(() => {
    for (let length = tokens.length >> 1; length > 0; length = length > 8 ? length >> 1 : length - 1) {
      for (let start = 0; start < tokens.length && attempts++ < mostAttempts; ) {
        const shorter = tokens.toSpliced(start, length);
        if (attempt(read, shorter.join("")).site === site) tokens = shorter;
        else start += length > 8 ? length : 1;
      }
    }
  });
  return tokens.join("");
}
