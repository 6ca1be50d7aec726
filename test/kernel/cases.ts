/** What each case of the C files here must print, and the ways of running one on the simulator. */
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { conventionNamed, type Description, registerNamed } from "@passloom/machine";
import { Exit, type LaunchOptions, launch, simulate } from "@passloom/simulator";

export interface Outcome {
  readonly status: number | string | null;
  readonly stdout: string;
  readonly stderr: string;
}

const folder = fileURLToPath(new URL(".", import.meta.url));
export const sources = readdirSync(folder).flatMap((name) => (name.endsWith(".c") ? join(folder, name) : []));

const prints = (stdout = ""): Outcome => ({ status: 0, stdout, stderr: "" });
const stops = (stderr: string): Outcome => ({ status: 134, stdout: "", stderr });
const deadlock = (...lines: string[]): Outcome => stops(`deadlock:\n${lines.map((line) => `  ${line}\n`).join("")}`);

/** These need no timer, and so also run on emulators. */
export const plainCases: Readonly<Record<string, Outcome>> = {
  deadlock_in_one_monitor: deadlock("other waits on condition c", "main waits on condition d"),
  deadlock_in_a_cycle: deadlock("other waits for monitor M, held by main", "main waits for monitor N, held by other"),
  deadlock_in_nested_monitors: deadlock(
    "process 1 waits on condition c",
    "main waits for monitor M, held by process 1",
  ),
  deadlock_at_ports: deadlock("server waits for a server on port back", "main waits for a reply from server"),
  priority_inversion: prints("P2 computes\nP1 leaves M\nP3 is in M\n"),
  priority_ceiling: prints("P1 leaves M\nP3 is in M\nP2 computes\n"),
  order_of_waking: prints("a bcd"),
  time_outs_and_aborts: prints(),
  stack_overflow: stops("stack overflow in deep\n"),
  client_and_server: prints("1986 8042 128\n"),
  passing_and_holding: prints(),
  c11: prints("last\n"),
  capability_model: prints(),
  operations_and_seals: prints(),
  blocks_bound_processes: prints(),
};

export const interruptedCases: Readonly<Record<string, Outcome>> = {
  wakeup_at_any_time: prints(),
  interrupts_and_traps: prints(),
  preemption: prints(),
  library_under_preemption: prints("aaa\n".repeat(30) + "bbb\n".repeat(30)),
};

/** Names a case on standard input, and gathers the output. */
export function consoleFor(name: string): LaunchOptions & { outcome(status: Outcome["status"]): Outcome } {
  let input = Buffer.from(name);
  const texts = { 1: "", 2: "" };
  return {
    read(buffer) {
      const count = input.copy(buffer);
      input = input.subarray(count);
      return count;
    },
    write: (stream, bytes) => (texts[stream] += Buffer.from(bytes).toString()),
    outcome: (status) => ({ status, stdout: texts[1], stderr: texts[2] }),
  };
}

/** Under a timer the order of lines is a matter of chance, so they come sorted. */
export function runCase(machine: Description, executable: Uint8Array, name: string): Outcome {
  const host = consoleFor(name);
  const { status, fault } = simulate(machine, executable, { ...host, maxSteps: 5e7 });
  const outcome = host.outcome(fault?.message ?? status);
  const lines = outcome.stdout.split(/(?<=\n)/);
  return name in interruptedCases ? { ...outcome, stdout: lines.sort().join("") } : outcome;
}

/** On entry to each switch, fills every register that can hold a variable with noise, but for the frame pointer. */
export function runScrambled(
  machine: Description,
  executable: Uint8Array,
  name: string,
): Outcome & { switches: number } {
  const host = consoleFor(name);
  const { processor, elf } = launch(machine, executable, host);
  const { allocatable, framePointer, linkage } = conventionNamed(machine);
  const victims = allocatable.filter((it) => it !== framePointer).map((it) => registerNamed(machine, it));
  const entry = elf.symbols.find((symbol) => symbol.name === "__process_switch")?.value ?? 0;
  // A procedure with a linkage starts with its mask.
  const first = linkage ? entry + 2 : entry;
  let switches = 0;
  try {
    while (processor.instructions < 1e6) {
      processor.step();
      if (processor.pc !== first) continue;
      switches++;
      for (const register of victims) processor.registers.set(register, Math.imul(switches, 0x9e3779b1) + register);
    }
  } catch (error) {
    return { ...host.outcome(error instanceof Exit ? error.status : String(error)), switches };
  }
  return { ...host.outcome("still running"), switches };
}
