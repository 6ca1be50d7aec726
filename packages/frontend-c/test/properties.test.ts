import { bigEndianRisc, littleEndianRisc, narrowCisc } from "@passloom/ir/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { messagesOf, run } from "./compile.ts";

const integerTypes = Object.entries({ char: 8, short: 16, int: 32, "long long": 64 }).flatMap(([name, bits]) => [
  { name: `signed ${name}`, bits, signed: true },
  { name: `unsigned ${name}`, bits, signed: false },
]);
const integerType = fc.constantFrom(...integerTypes);
const nearPowerOfTwo = fc.tuple(
  fc.constantFrom(0n, 7n, 8n, 15n, 16n, 31n, 32n, 63n),
  fc.bigInt(-2n, 2n),
  fc.constantFrom(1n, -1n),
);
const anyValue = fc.oneof(
  fc.bigInt(-(2n ** 63n), 2n ** 63n),
  nearPowerOfTwo.map(([power, step, sign]) => sign * (2n ** power + step)),
);

const cut = (value, bits, signed) => (signed ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value));
const literal = (value) => `${BigInt.asUintN(64, value)}ull`;

test("stores to bit-fields give the bytes that an initialiser does, and read back", () => {
  const member = fc.record({ type: integerType, width: fc.option(fc.integer({ min: 1, max: 64 })), value: anyValue });
  const target = fc.constantFrom(narrowCisc, bigEndianRisc, littleEndianRisc);
  const property = fc.property(
    fc.array(member, { minLength: 1, maxLength: 6 }),
    fc.boolean(),
    target,
    (members, isPacked, target) => {
      const widths = members.map(({ type, width }) => Math.min(width ?? type.bits, type.bits));
      const declared = members.map(
        ({ type, width }, index) => `${type.name} m${index}${width ? `: ${widths[index]}` : ""};`,
      );
      const wanted = members.map(({ type, value }, index) => literal(cut(value, widths[index], type.signed)));
      const stores = members.map(
        ({ value }, index) => `v = ${literal(value)}; if ((b.m${index} = v) != ${wanted[index]}) return 1;`,
      );
      const program = `
      struct ${isPacked ? "__attribute__((packed))" : ""} { ${declared.join(" ")} }
        a = { ${members.map(({ value }) => literal(value))} }, b;
      int main(void) {
        long long v;
        ${stores.reverse().join("\n")}
        ${wanted.map((value, index) => `if (b.m${index} != ${value}) return 2;`).join("\n")}
        for (int i = 0; i < sizeof a; i++) if (((char *)&a)[i] != ((char *)&b)[i]) return 3;
      }`;
      expect(run(program, { target })).toBe(0);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 150 });
});

test("the overflow built-ins agree with exact arithmetic for any three types", () => {
  const operations = { add: (a, b) => a + b, sub: (a, b) => a - b, mul: (a, b) => a * b };
  const operand = fc
    .tuple(integerType, anyValue)
    .map(([type, value]) => ({ type, value: cut(value, type.bits, type.signed) }));
  const cases = fc.sample(fc.tuple(fc.constantFrom(...Object.keys(operations)), operand, operand, integerType), {
    seed: 2,
    numRuns: 600,
  });
  const checks = cases.map(([name, a, b, result]) => {
    const exact = operations[name](a.value, b.value);
    const wrapped = cut(exact, result.bits, result.signed);
    const declarations = `${a.type.name} a = ${literal(a.value)}; ${b.type.name} b = ${literal(b.value)}; ${result.name} r;`;
    return `{ ${declarations} if (__builtin_${name}_overflow(a, b, &r) != ${+(wrapped !== exact)} || r != ${literal(wrapped)}) return __LINE__; }`;
  });
  expect(run(`int main(void) { ${checks.join("\n")} }`)).toBe(0);
});

test("a mutated program compiles to valid IR or gets a message", () => {
  const tokens = `
    #define TWICE(x, ...) ((x) + x ## 0 __VA_OPT__(+ 1))
    typedef struct s { int a : 3; union { char b[2]; float f; }; struct s *next; } s;
    enum e { one = 1 }; static s all[] = { [1] = { .b = "x" }, { one } };
    int f(int n, s *p, ...) { int v[n]; for (int i = 0; i < n; i++) v[i] = p->a++ ? TWICE(1) : sizeof v;
      switch (n) { case 1 ... 3: goto end; default: *p = all[n]; } end: return ({ (long)p->f && f(n, &*p); }); }
  `.match(/\s*(\w+|"\w*"|\.\.\.|\S)/g);
  const edit = fc.tuple(fc.nat(tokens.length - 1), fc.nat(2), fc.constantFrom("", ...tokens));
  const property = fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), (edits) => {
    const mutant = [...tokens];
    for (const [index, count, replacement] of edits) mutant.splice(index, count, replacement);
    messagesOf(mutant.join(""), { flags: ["-Wall"] });
  });
  fc.assert(property, { seed: 3, numRuns: 300 });
});
