/**
 * `--check-each`: runs the program after each pass that leaves it runnable, and names the first pass that changes what
 * it prints or returns. IR runs in the interpreter until calls are lowered; scheduled code runs on the simulator.
 */
import { fail, interpret, type Module, type State } from "@passloom/ir";
import { simulate } from "@passloom/simulator";
import type { BinaryFile } from "./host.ts";
import { libraryResolver } from "./library.ts";
import { linkerOf } from "./link.ts";
import type { Session } from "./session.ts";
import { compiledObjectOf, isReady } from "./translate.ts";
import type { Translation } from "./units.ts";

interface Behaviour {
  readonly output: string;
  readonly errors: string;
  readonly status: number | null;
  readonly fault: string | null;
  readonly steps: number;
}

type Writer = (stream: number, bytes: Uint8Array) => void;

export interface BehaviourCheck {
  afterPass(name: string, program: readonly Translation[]): void;
  /** Fails if the program could never be run, since then nothing was checked. */
  finish(): void;
}

const firstRunSteps = 2e9;
/** Software floating point can make a right program this much longer. Past that, it is taken to be in a loop. */
const slowdown = 300;

/** `objects` are the parts of the program that no pass sees. */
export async function behaviourCheck(session: Session, objects: readonly BinaryFile[]): Promise<BehaviourCheck> {
  const { options, target, host } = session;
  const resolve = await libraryResolver(target, host);
  const link = await linkerOf(session);
  const args = ["program", ...options.programArguments];
  let last: Behaviour | null = null;
  let unchecked: string[] = [];
  let interprets: boolean | null = null;

  function canInterpret(modules: readonly Module[]): boolean {
    if (objects.length === 0 && !modules.some(hasAssembly)) return true;
    session.warn("--check-each cannot interpret objects or assembly, so it checks only scheduled code");
    return false;
  }

  function run(program: readonly Translation[]): Behaviour | null {
    const maxSteps = options.maxSteps ?? (last ? last.steps * slowdown + 1e6 : firstRunSteps);
    if (program.every(({ state }) => isInterpretable(state))) {
      const modules = program.map(({ unit }) => unit as Module);
      interprets ??= canInterpret(modules);
      if (!interprets) return null;
      return observe((write) => interpret(modules, target.machine, { args, write, maxSteps, resolve }));
    }
    if (!program.every(({ state }) => isReady(target.machine, state))) return null;
    const compiled = program.map((each) => ({ path: "program", bytes: compiledObjectOf(session, "program", each) }));
    return observe((write) => {
      const [executable, { microcode }] = [link([...compiled, ...objects]), session];
      const { status, fault, instructions } = microcode
        ? microcode.simulateMicrocode(microcode.readMb(executable, "program"), { write, maxSteps })
        : simulate(target.machine, executable, { args, write, maxSteps });
      return { status, fault: fault?.message ?? null, steps: instructions };
    });
  }

  return {
    afterPass(name, program) {
      unchecked.push(name);
      const now = run(program);
      if (!now) return;
      if (!last && now.fault !== null) {
        const message = `--check-each: after '${name}' the program does not run to its end: ${now.fault}`;
        fail(message, null, "it needs a whole program, which finishes on empty input");
      }
      const change = last && differenceOf(last, now);
      if (change)
        fail(`--check-each: ${blame(unchecked)} changed the program's behaviour: ${change}`, null, undefinedHint);
      last = now;
      unchecked = [];
    },
    finish() {
      if (!last) fail("--check-each: no pass left the program in a form that can run");
    },
  };
}

const undefinedHint = "compare --print-after's output around it; a program with undefined behaviour may rightly change";

function isInterpretable({ form, callsLowered }: State): boolean {
  return form === "ir" && !callsLowered;
}

function hasAssembly({ globals, functions }: Module): boolean {
  return globals.assembly.length > 0 || functions.some((fn) => fn.instructions().some(({ op }) => op === "asm"));
}

function blame(passes: readonly string[]): string {
  const names = [...new Set(passes)].map((name) => `'${name}'`);
  return names.length === 1 ? `pass ${names[0]}` : `one of the passes ${names.join(", ")} (it cannot run between them)`;
}

function observe(run: (write: Writer) => Pick<Behaviour, "status" | "fault" | "steps">): Behaviour {
  const streams = ["", "", ""];
  const { status, fault, steps } = run((stream, bytes) => {
    streams[stream] += new TextDecoder("latin1").decode(bytes);
  });
  return { output: streams[1], errors: streams[2], status: status === null ? null : status & 0xff, fault, steps };
}

function differenceOf(before: Behaviour, after: Behaviour): string | null {
  if (after.fault !== null) return `it exited with ${before.status}, and now stops: ${after.fault}`;
  if (before.output !== after.output) return firstChangedLine("output", before.output, after.output);
  if (before.errors !== after.errors) return firstChangedLine("standard error", before.errors, after.errors);
  return before.status === after.status ? null : `it exited with ${before.status}, and now exits with ${after.status}`;
}

function firstChangedLine(stream: string, before: string, after: string): string {
  const [old, changed] = [before, after].map((text) => text.split(/(?<=\n)/));
  let index = 0;
  while (old[index] === changed[index]) index++;
  const quote = (line?: string): string => (line ? JSON.stringify(line.slice(0, 200)) : "missing");
  return `line ${index + 1} of its ${stream} was ${quote(old[index])}, and is now ${quote(changed[index])}`;
}
