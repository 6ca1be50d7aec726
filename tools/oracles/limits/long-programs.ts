/** Shapes that generators of C write. Each program ends with 0 if it is compiled rightly. */

export function many(count: number, each: (index: number) => string, separator = " "): string {
  return Array.from({ length: count }, (_, index) => each(index)).join(separator);
}

function program(body: string, result: number): string {
  return `volatile int given = 2999;
    __attribute__((noinline)) int f(int n) { ${body} }
    int main(void) { return f(given) != ${result}; }`;
}

export const longPrograms: Readonly<Record<string, () => string>> = {
  "3,000 else ifs": () =>
    program(`${many(3000, (it) => `if (n == ${it}) n = given + ${it};`, " else ")} return n;`, 5998),
  "a sum of 5,000 terms": () => program(`return ${many(5000, (it) => (it % 2 ? "n" : "given"), " + ")};`, 5000 * 2999),
  "450 parentheses": () => program(`return ${"(given + ".repeat(450)}n${")".repeat(450)};`, 451 * 2999),
};
