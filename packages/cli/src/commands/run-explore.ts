/** `passloom run --explore`: searches the schedules, and says exactly how far the search went. */
import { fail } from "@passloom/ir";
import type { Description } from "@passloom/machine";
import { type Exploration, type ExplorationOptions, explore } from "@passloom/simulator";
import { printSchedule } from "../flags/schedule-flag.ts";
import { write } from "../node/streams.ts";

export function runExplore(machine: Description, executable: Uint8Array, options: ExplorationOptions): number {
  const exploration = explore(machine, executable, options);
  const { failure, simulation, schedules } = exploration;
  if (failure) {
    const ending = simulation.fault?.message ?? `the program exits with status ${simulation.status}`;
    const flag = `--replay ${printSchedule(failure)}`;
    fail(`schedule ${schedules} fails: ${ending}`, null, `to see it again, put '${flag}' in place of '--explore'`);
  }
  write(2, `explore: ${verdictOf(exploration)}\n`);
  return 0;
}

function verdictOf({ schedules, states, bound, unfinished, simulation }: Exploration): string {
  const tried = `no failure in ${counted(schedules, "schedule")} and ${counted(states, "state")}`;
  const gaps = [
    ...(Number.isFinite(bound)
      ? [`--max-schedules stopped it after all with up to ${counted(bound, "departure")}`]
      : []),
    ...(unfinished > 0 ? [`it gave up on ${counted(unfinished, "run")} as too long`] : []),
  ];
  const verdict =
    gaps.length > 0 ? `the search was not exhaustive: ${gaps.join(", and ")}` : "the search was exhaustive";
  return `${tried}; ${verdict}${simulation.fault ? "\nexplore: in the kernel's own order the program did not end" : ""}`;
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
