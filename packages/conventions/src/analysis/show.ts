/** Placements and automata as text. Stack offsets count from the first argument. */
import type { Passing, Signature } from "@passloom/ir";
import type { Description } from "@passloom/machine";
import { layOutCall } from "../placement/call-layout.ts";
import {
  addressPassing,
  carriedAs,
  homedRegisters,
  type Location,
  paddingBefore,
  unitsInRegisters,
} from "../placement/placement.ts";
import type { Edge, Graph, Vertex } from "./graph.ts";

/** A function, with the words in which its user knows the parts. */
export interface ShownFunction {
  readonly title: string;
  readonly signature: Signature;
  readonly parameterTypes: readonly string[];
  readonly resultType: string;
}

export function showCall(
  machine: Description,
  { title, signature, parameterTypes, resultType }: ShownFunction,
): string {
  const { convention, parameters, result, resultAddress, end } = layOutCall(machine, signature);
  const rows = parameters.map((location, index) => [
    `argument ${index + 1}`,
    parameterTypes[index],
    showLocation(machine, signature.parameters[index], location),
  ]);
  if (signature.variadicFrom !== undefined) {
    const free = homedRegisters(machine, convention).filter((it) => !end.taken.has(it));
    rows.push(["the rest", "...", [...namesOf(machine, free), `stack[${end.offset}..]`].join(" ")]);
  }
  if (result) rows.push(["result", resultType, showLocation(machine, signature.results[0], result)]);
  if (resultAddress) {
    const { returnedIn } = convention.resultAddress;
    const address = showLocation(machine, addressPassing(machine), resultAddress);
    rows.push([
      "result",
      resultType,
      `memory, at the address in ${address}${returnedIn ? `, which comes back in ${returnedIn}` : ""}`,
    ]);
  }
  const facts = [
    ["convention", signature.convention ?? machine.convention],
    ["stack used", String(end.offset)],
    ["preserved", convention.preserved.join(" ")],
  ];
  const lines = tabulate([
    ...tabulate(rows.map((row) => row.slice(1))).map((rest, index) => [rows[index][0], rest]),
    ...facts,
  ]);
  return `${title}\n${lines.map((line) => `  ${line}\n`).join("")}`;
}

/** `base` is added to a stack offset. */
export function showLocation(machine: Description, value: Passing, location: Location, base = 0): string {
  const { registers, stack, choice, isReference } = location;
  const passing = carriedAs(machine, value, location);
  const places = namesOf(machine, registers);
  if (stack) {
    const first = base + stack.offset + paddingBefore(machine, passing, location);
    const last = first + passing.size - unitsInRegisters(machine, location) - 1;
    places.push(`stack[${last > first ? `${first}..${last}` : first}]`);
  }
  const place = places.join(" ") || (choice.in === "memory" ? "memory" : "nowhere");
  return `${isReference ? "a copy, at the address in " : ""}${place}${choice.alsoIn ? ` and ${choice.alsoIn}` : ""}`;
}

/** Each state with its transitions. Offsets are given as if the state's own were the whole. */
export function showTable(graph: Graph): string {
  const states = graph.vertices.map((vertex) => {
    const rows = vertex.edges.map((edge) => [
      edge.criterion.type,
      outputOf(graph, vertex, edge),
      `-> q${edge.to.number}`,
    ]);
    return [`q${vertex.number}: ${describeState(graph, vertex)}`, ...tabulate(rows).map((line) => `  ${line}`)].join(
      "\n",
    );
  });
  return `${states.join("\n")}\n${summaryOf(graph)}\n`;
}

/** For Graphviz. Transitions between the same two states share an arrow. */
export function showDot(graph: Graph): string {
  const quoted = (lines: readonly string[], end: string): string =>
    `"${lines.map((line) => line.replace(/["\\]/g, "\\$&") + end).join("")}"`;
  const statements = graph.vertices.flatMap((vertex) => {
    const name = `q${vertex.number}`;
    const arrows = [...new Set(vertex.edges.map(({ to }) => to))].map((target) => {
      const edges = vertex.edges.filter(({ to }) => to === target);
      const lines = edges.map((edge) => `${edge.criterion.type} / ${outputOf(graph, vertex, edge)}`);
      return `${name} -> q${target.number} [label=${quoted(lines, "\\l")}]`;
    });
    return [`${name} [label=${quoted([name, describeState(graph, vertex)], "\\n")}]`, ...arrows];
  });
  const lines = ["rankdir=LR", "q0 [style=bold]", ...statements];
  return `digraph placement {\n${lines.map((line) => `  ${line};\n`).join("")}}\n`;
}

export function summaryOf({ vertices, alphabet }: Graph): string {
  const transitions = vertices.reduce((count, { edges }) => count + edges.length, 0);
  return `${vertices.length} state${vertices.length === 1 ? "" : "s"}, ${transitions} transitions, ${alphabet.length} types`;
}

function describeState({ automaton }: Graph, { state }: Vertex): string {
  const { machine, registers, modulus } = automaton;
  const free = namesOf(
    machine,
    registers.filter((it) => !state.taken.has(it)),
  );
  return `free ${[...free, `stack from ${state.offset} mod ${modulus}`].join(" ")}`;
}

function outputOf({ automaton }: Graph, { state }: Vertex, { criterion, transition }: Edge): string {
  return showLocation(automaton.machine, criterion.passing, transition.location, state.offset);
}

function namesOf(machine: Description, registers: readonly number[]): string[] {
  return registers.map((register) => machine.registers[register].name);
}

function tabulate(rows: readonly (readonly string[])[]): string[] {
  const widths = rows[0]?.map((_, column) => rows.reduce((most, row) => Math.max(most, row[column].length), 0));
  return rows.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widths[column]))
      .join("  ")
      .trimEnd(),
  );
}
