/** Programs of any size. Each shape leans on something that could make a pass quadratic. */

function lines(count: number, line: (i: number) => string): string {
  return Array.from({ length: count }, (_, i) => line(i)).join("\n");
}

function oneFunction(body: string): string {
  return `int g(int); unsigned t[64];\nunsigned f(unsigned a, unsigned b, unsigned *p) {\n${body}\nreturn a + b;\n}\n`;
}

/**
 * Each takes a number of statements, roughly. Constants count from `first`: the peephole passes remember their searches,
 * and so are quick on what they have seen.
 */
export const shapes: Readonly<Record<string, (size: number, first: number) => string>> = {
  functions: (size) =>
    `int f0(int *p, int n);\n${lines(
      size / 4,
      (i) =>
        `int f${i + 1}(int *p, int n) { int s = ${i}; for (int i = 0; i < n; i++) s += p[i] ^ s; return s > 9 ? f${i}(p, s) : s; }`,
    )}`,
  arithmetic: (size, first) =>
    oneFunction(lines(size, (i) => (i % 2 ? `a += b ^ ${first + i};` : `b = (b << 3) - (a & ${first + i});`))),
  memory: (size) => oneFunction(lines(size, (i) => `p[${i % 97}] = t[${i % 61}] + p[${(i * 7) % 89}];`)),
  calls: (size) => oneFunction(lines(size, (i) => `a += g(b + ${i});`)),
  branches: (size) =>
    oneFunction(lines(size / 2, (i) => `if (a & ${(i % 31) + 1}) b += ${i}; else a ^= b + p[${i % 50}];`)),
  loops: (size) => oneFunction(lines(size / 4, (i) => `for (unsigned i = 0; i < a; i++) b += p[i] ^ ${i};`)),
  switch: (size, first) =>
    oneFunction(
      `while (*p) switch (*p++) {\n${lines(size / 2, (i) => `case ${i}: a += b ^ ${(first + i) * 3}; break;`)}\n}`,
    ),
  live: (size) =>
    oneFunction(
      [
        lines(size / 4, (i) => `unsigned v${i} = g(${i});`),
        lines(size / 4, (i) => `if (p[${i % 50}] > a) v${i} += b;`),
        lines(size / 4, (i) => `a = a * 3 + v${i};`),
      ].join("\n"),
    ),
  variables: (size) =>
    oneFunction(
      `unsigned v0 = a;\n${lines(size / 2, (i) => `unsigned v${i + 1} = v${i} + g(b); if (v${i + 1} & 4) b ^= v${Math.max(0, i - 5)};`)}`,
    ),
};
