/** Lays a program out by its script. Commands may look ahead, so they are obeyed until nothing changes. */
import { fail, InputError } from "@passloom/ir";
import { type Description, sectionFlags, sectionTypes } from "@passloom/machine";
import { defineAbsolute, emptyOutput, type Gathered, gather } from "../layout.ts";
import type { Program } from "../resolve.ts";
import type { Distribution } from "./distribute.ts";
import { absoluteOf, symbolsIn } from "./evaluate.ts";
import { Names, type Region } from "./names.ts";
import { Round } from "./place.ts";
import type { Command, Content, Expression, LinkerScript, OutputDescription } from "./tree.ts";

const mostRounds = 40;
const mostFaults = 20;

export interface Plan {
  readonly script: LinkerScript;
  readonly distribution: Distribution;
  readonly starts: ReadonlyMap<string, number>;
  /** The sections of the usual layout, where the script has none of its own. */
  readonly ready: readonly Gathered[];
  readonly roots: readonly string[];
}

export function obey(plan: Plan, program: Program, machine: Description): { outputs: Gathered[]; regions: Region[] } {
  const { script, distribution, starts } = plan;
  const { commands } = script;
  const names = new Names(program, machine, script.regionAliases);
  const described = new Map<OutputDescription, Gathered>();
  for (const command of commands) {
    if (command.kind === "output") described.set(command, outputFor(command, distribution));
    if (command.kind !== "region") continue;
    if (names.regions.has(command.name)) fail(`the region '${command.name}' is defined twice`, command.position);
    names.regions.set(command.name, { description: command, origin: 0, length: 0, next: 0 });
  }
  const outputs = [...plan.ready, ...described.values()];
  for (const output of outputs.toReversed()) {
    names.outputs.set(output.name, output);
    for (const member of output.members) names.homes.set(member, output);
  }
  const regions = [...names.regions.values()];
  const referenced = new Set(program.objects.flatMap(({ symbols }) => symbols.map(({ name }) => name)));
  for (const name of [...plan.roots, ...symbolsOf(script).read]) referenced.add(name);

  const state = (): string =>
    [
      outputs.map(({ address, loadAddress, end, members }) => [
        address,
        loadAddress,
        end,
        members.map((it) => it.address),
      ]),
      regions.map(({ origin, length }) => [origin, length]),
      [...names.symbols.values()].map(absoluteOf),
    ].join();
  for (let count = 0, before = ""; before !== state() || count < 2; count++) {
    if (count === mostRounds)
      fail("the script's addresses never settle", commands[0].position, "some value depends on itself");
    before = state();
    const round = new Round({ machine, names, distribution, starts, referenced, outputs: described });
    for (const command of commands) round.obey(command);
  }
  if (names.faults.length > 0) throw new InputError(names.faults.slice(0, mostFaults));
  for (const [name, value] of names.symbols)
    defineAbsolute(program, name, Number(BigInt.asUintN(32, absoluteOf(value))));
  return { outputs: outputs.filter((it) => it.end > it.address || plan.ready.includes(it)), regions };
}

function outputFor({ name, contents, storage }: OutputDescription, distribution: Distribution): Gathered {
  const members = contents.flatMap((content) => (content.kind === "select" && distribution.get(content)) || []);
  const live = members.filter(({ isLive }) => isLive);
  const [output = emptyOutput(name, sectionTypes.nobits)] = gather(live, () => name);
  const hasData = contents.some(({ kind }) => kind === "data");
  if (hasData && output.type === sectionTypes.nobits) output.type = sectionTypes.progbits;
  if (storage === "unloaded") output.type = sectionTypes.nobits;
  if (hasData || live.length === 0) output.flags |= sectionFlags.alloc;
  if (!hasData && live.length === 0) output.flags |= sectionFlags.write;
  if (storage === "unallocated") output.flags = 0;
  return output;
}

/** The symbols that the script sets whatever the objects say, and those that it reads. */
export function symbolsOf({ commands }: LinkerScript): { assigned: string[]; read: string[] } {
  const statements = commands.flatMap<Command | Content>((it) => (it.kind === "output" ? [it, ...it.contents] : it));
  const assignments = statements.filter((it) => it.kind === "assign");
  return {
    assigned: assignments.flatMap(({ name, provides }) => (provides ? [] : name)),
    read: statements.flatMap(expressionsOf).flatMap((it) => (it ? symbolsIn(it) : [])),
  };
}

function expressionsOf(it: Command | Content): (Expression | undefined)[] {
  if (it.kind === "output") return [it.address, it.loadAddress, it.align, it.inputAlign, it.fill];
  if (it.kind === "region") return [it.origin, it.length];
  return it.kind === "select" ? [] : [it.kind === "assert" ? it.condition : it.value];
}
