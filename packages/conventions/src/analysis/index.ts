/** What tools ask about a convention. Compiling needs none of it. */
import { conventionNamed, type Description } from "@passloom/machine";
import { automatonOf } from "../placement/automaton.ts";
import { reducedGraphOf } from "./graph.ts";
import { showDot, showTable, summaryOf } from "./show.ts";

export { sampleOfCases, type TestCase, testCasesOf } from "../conformance/cases.ts";
export { type Compiler, conductTests, type Finding, showFindings, type Workbench } from "../conformance/conduct.ts";
export { mainProgram, testProgram } from "../conformance/programs.ts";
export { type ConventionFault, checkConvention } from "./check.ts";
export { type ShownFunction, showCall } from "./show.ts";
export type { Selection } from "./vectors.ts";

const forms = { table: showTable, dot: showDot, summary: summaryOf };

/** The automaton for the arguments of a convention, over one type from each class that it tells apart. */
export function showAutomaton(machine: Description, form: keyof typeof forms, name = machine.convention): string {
  return forms[form](reducedGraphOf(automatonOf(machine, conventionNamed(machine, name), "arguments", false)));
}
