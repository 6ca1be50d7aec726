/** Gives each input section to the first description that selects it, and finds places for the orphans. */
import { fail } from "@passloom/ir";
import { sectionFlags } from "@passloom/machine";
import { type InputSection, isAllocated, isDebugging } from "../inputs.ts";
import { familyOf, gather, rankOf } from "../layout.ts";
import type { Program } from "../resolve.ts";
import { type Command, discardName, type OutputDescription, type Selection } from "./tree.ts";
import { matchesFile, select } from "./wildcards.ts";

export type Distribution = Map<Selection, InputSection[]>;

/**
 * A script that says only `*(.data)` was written for a compiler that makes no `.data.x`. So what no description takes
 * under its own name is offered again under its family's.
 */
export function distribute(commands: readonly Command[], { sections, objects }: Program): Distribution {
  const outputs = commands.filter((command) => command.kind === "output");
  const remaining = new Set(sections);
  const distribution: Distribution = new Map();
  const ownName = ({ object, header }: InputSection): string => (object ? header.name : "COMMON");
  const familyName = ({ header }: InputSection): string => familyOf(header.name);
  for (const nameOf of [ownName, familyName]) {
    for (const { name, contents } of outputs) {
      if (name === discardName && nameOf === familyName) continue;
      for (const selection of contents.filter((content) => content.kind === "select")) {
        const taken = select(selection, remaining, nameOf);
        distribution.set(selection, (distribution.get(selection) ?? []).concat(taken));
        for (const section of taken) {
          remaining.delete(section);
          section.isKept = selection.keeps;
          section.isDiscarded = name === discardName;
        }
      }
    }
  }
  for (const { file, position } of distribution.keys()) {
    if (/[*?[:]|\.a$/.test(file.pattern) || objects.some((object) => matchesFile(file.pattern, object))) continue;
    fail(`'${file.pattern}' is not among the inputs`, position, "name it on the command line, or in INPUT");
  }
  return distribution;
}

/** Each orphan joins the output of its name, or else makes one after the last of its kind, in the same regions. */
export function adoptOrphans(given: readonly Command[], { sections }: Program, distribution: Distribution): Command[] {
  const commands = given.filter((command) => command.kind !== "output" || command.name !== discardName);
  const placed = new Set([...distribution.values()].flat());
  const orphans = sections.filter((it) => it.isLive && !placed.has(it) && (isAllocated(it) || isDebugging(it)));
  const { position } = given[0] ?? fail("the linker script places no sections");
  for (const orphan of gather(orphans)) {
    const everything = { pattern: "*", sort: [], excluded: [] };
    const selection: Selection = { kind: "select", file: everything, sections: [], keeps: false, position };
    distribution.set(selection, orphan.members);
    const outputs = commands.filter((command) => command.kind === "output");
    const namesake = outputs.find(({ name }) => name === orphan.name);
    if (namesake) {
      commands[commands.indexOf(namesake)] = { ...namesake, contents: [...namesake.contents, selection] };
      continue;
    }
    const leader = orphan.flags & sectionFlags.alloc ? leaderOf(rankOf(orphan), outputs, distribution) : undefined;
    const { region, loadRegion } = leader ?? {};
    const output = { kind: "output", name: orphan.name, contents: [selection], region, loadRegion, position } as const;
    commands.splice(leader ? placeAfter(leader, commands) : commands.length, 0, output);
  }
  return commands;
}

/** The last output of the same rank, or else of the nearest rank below. */
function leaderOf(
  rank: number,
  outputs: readonly OutputDescription[],
  distribution: Distribution,
): OutputDescription | undefined {
  const ranks = outputs.map(({ name, contents }) => {
    const members = contents.flatMap((content) => (content.kind === "select" && distribution.get(content)) || []);
    const [whole] = gather(members.filter(isAllocated), () => name);
    return whole ? rankOf(whole) : [".text", ".rodata", ".data", ".bss"].indexOf(name);
  });
  const nearest = ranks.reduce((best, it) => (it <= rank ? Math.max(best, it) : best), -1);
  return nearest < 0 ? undefined : outputs[ranks.lastIndexOf(nearest)];
}

/** The symbols just after a section mark its end, and stay with it. */
function placeAfter(leader: Command, commands: readonly Command[]): number {
  const start = commands.indexOf(leader);
  const next = commands.findIndex((it, index) => index > start && (it.kind !== "assign" || it.name === "."));
  return next < 0 ? commands.length : next;
}
