// What the library's routines cost on each target, in simulated cycles and linked bytes, and how long it takes to build.
import { buildLibrary, builtInTarget, cc, memoryHost } from "@passloom/cli";
import { readElf } from "@passloom/machine";
import { simulate } from "@passloom/simulator";
import { Bench } from "tinybench";

const statements = {
  nothing: "",
  "32-bit multiply": "n = a * b;",
  "32-bit divide": "n = a / b;",
  "64-bit divide": "wide = wide / a;",
  "double multiply": "x = x * x;",
  "memcpy of 1000": "memcpy(text, text + 1000, size);",
  "malloc and free": "free(block = malloc(size));",
  snprintf: 'snprintf(text, size, "%ld", a);',
  sin: "x = sin(x);",
};

const program = (statement) => `
  #include <math.h>
  #include <stdio.h>
  #include <stdlib.h>
  #include <string.h>
  volatile long a = 123456, b = 789, n; volatile long long wide = 1LL << 50; volatile double x = 1.2345;
  volatile size_t size = 1000; void *volatile block; _Alignas(4) char text[2000];
  int main(void) { ${statement} }`;

const bench = new Bench({ iterations: 1, time: 0, warmup: false });
for (const label of ["m68k", "mips", "vax"]) {
  const target = await builtInTarget(label);
  const rows = {};
  for (const [name, statement] of Object.entries(statements)) {
    const [{ bytes }] = await cc(["-t", label, "-O2", "main.c"], memoryHost({ "main.c": program(statement) }));
    const loaded = readElf(bytes, name).sections.filter(({ flags }) => flags & 2);
    const size = loaded.reduce((sum, { contents }) => sum + contents.length, 0);
    rows[name] = { cycles: simulate(target.machine, bytes, {}).cycles, bytes: size };
  }
  console.log(label);
  console.table(rows);
  bench.add(`build for ${label}`, () => buildLibrary(target, memoryHost({})));
}
await bench.run();
console.table(bench.table());
