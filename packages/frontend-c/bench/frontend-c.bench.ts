import { Diagnostics } from "@passloom/ir";
import { bigEndianRisc } from "@passloom/ir/testing";
import { Bench } from "tinybench";
import { preprocess } from "../src/index.ts";
import { lower, unitOf } from "../test/compile.ts";

const header = "#define MAX(a, b) ((a) > (b) ? (a) : (b))\nstruct node { struct node *next; int value; };\n";
const statement = (index: number): string => `for (p = list; p; p = p->next) best = MAX(best, p->value * ${index});\n`;
const define = (name: string, body: string): string =>
  `int ${name}(struct node *list) { struct node *p; int best = 0;\n${body}return best; }\n`;

const bench = new Bench({ time: 500, iterations: 3, warmupIterations: 1 });
for (const count of [500, 5000]) {
  const statements = Array.from({ length: count }, (_, index) => statement(index));
  const manyFunctions = header + statements.map((body, index) => define(`f${index}`, body)).join("");
  const oneFunction = header + define("f", statements.join(""));
  bench.add(`preprocess, ${count} functions`, () =>
    preprocess(unitOf(manyFunctions), bigEndianRisc, new Diagnostics()),
  );
  bench.add(`parse-c, ${count} functions`, () => lower(manyFunctions));
  bench.add(`parse-c, one function of ${count} loops`, () => lower(oneFunction));
}
await bench.run();
console.table(bench.table());
