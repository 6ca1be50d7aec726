import { narrowCisc } from "@passloom/ir/testing";
import { expect, test } from "vitest";
import { compile } from "./compile.ts";

const instructionsOf = (source, settings) => compile(source, settings).functions.at(-1).instructions();
const only = (op, source, settings) => instructionsOf(source, settings).filter((each) => each.op === op);

test("only scalars without an address become variables", () => {
  const [fn] = compile(
    "void g(int *); void f(int plain) { int taken, array[2]; volatile int device; g(&taken); array[0] = device; }",
  ).functions;
  expect(fn.variables.map(({ name }) => name)).toEqual(["plain"]);
  expect(fn.slots.map(({ size }) => size).sort()).toEqual([4, 4, 8]);
});

test("what nothing reaches is left out", () => {
  const { globals } = compile(`
    void link_error(void);
    static void unused(void) { link_error(); }
    inline int hinted(void) { return 1; }
    inline int called(void) { return 2; }
    __attribute__((used)) static int kept;
    int f(void) { static int count; if (sizeof(int) == 1) unused(); return called() + count++ + *"a" + *"a"; }`);
  const linkages = Object.fromEntries([...globals.symbols.values()].map(({ name, linkage }) => [name, linkage]));
  expect(linkages).toEqual({
    called: "inline",
    kept: "internal",
    f: "external",
    "count.0": "internal",
    ".LC0": "internal",
  });
});

test.each([
  ["inline int g(void)", [], "inline"],
  ["int g(void); inline int g(void)", [], "external"],
  ["extern inline int g(void)", [], "external"],
  ["inline int g(void)", ["-std=gnu89"], "external"],
  ["int g(void); extern inline int g(void)", ["-std=gnu89"], "inline"],
  ["int g(void); extern inline __attribute__((gnu_inline)) int g(void)", [], "inline"],
])("%s with %j has %s linkage", (head, flags, linkage) => {
  expect(compile(`${head} { return 1; } int f(void) { return g(); }`, { flags }).globals.symbol("g").linkage).toBe(
    linkage,
  );
});

test("signed arithmetic promises not to overflow, unless -fwrapv", () => {
  const source = "int f(int a, unsigned b) { return (a + 1) ^ (b + 1); }";
  expect(only("add", source).map(({ noOverflow }) => noOverflow)).toEqual([true, false]);
  expect(only("add", source, { flags: ["-fwrapv"] }).map(({ noOverflow }) => noOverflow)).toEqual([false, false]);
});

test("accesses carry their alignment, volatility and alias class", () => {
  const source = `
    struct __attribute__((packed)) p { char c; int a[2]; }; union u { int a[2]; };
    void f(int *i, volatile unsigned *v, short *s, char *c, struct p *p, union u *u) { *i = *v = *s = *c = p->a[*i] = u->a[1] = 0; }`;
  const [inUnion, packed, char, short, unsigned, int] = only("store", source).map(({ access }) => access);
  expect([packed.align, short.align, int.align, unsigned.volatile, int.volatile]).toEqual([1, 2, 4, true, false]);
  expect([inUnion.aliasClass, char.aliasClass, unsigned.aliasClass]).toEqual([0, 0, int.aliasClass]);
  expect(new Set([0, short.aliasClass, int.aliasClass]).size).toBe(3);
  expect(only("store", source, { flags: ["-fno-strict-aliasing"] }).some(({ access }) => access.aliasClass)).toBe(
    false,
  );
});

test("a compound assignment loads and stores through one address", () => {
  const instructions = instructionsOf("void f(int *p, int i) { p[i] += 2; }");
  const [load, store] = ["load", "store"].map((op) => instructions.find((each) => each.op === op));
  expect([load.args[0].op, store.args[0]]).toEqual(["offset", load.args[0]]);
});

test("a bit-field's store leaves its neighbour alone", () => {
  const stores = only("store", "struct s { char c; int a : 20; }; void f(struct s *s) { s->a = 1; }");
  expect(stores.map(({ args: [address, value] }) => [address.args[1].constant, value.type.name])).toEqual([
    [1, "i8"],
    [2, "i16"],
  ]);
});

test("a prototype keeps narrow types, and the rest are promoted", () => {
  const [call] = only(
    "call",
    'int __attribute__((convention("fast"))) g(char, ...); void f(short s, float x) { g(s, s, x); }',
  );
  expect(call.signature.parameters.map(({ type }) => type.name)).toEqual(["i8", "i32", "f64"]);
  expect(call.signature).toMatchObject({ variadicFrom: 1, convention: "fast" });
});

test.each([
  ["short a, b;", "i32"],
  ["double d[1];", "f64"],
  ["char a[3], b;", undefined],
  ["int a, b, c;", undefined],
])("gcc holds struct { %s } as %s", (members, scalar) => {
  const [fn] = compile(`struct s { ${members} } f(struct s s) { return s; }`, { target: narrowCisc }).functions;
  expect(fn.signature.results[0].scalar?.name).toBe(scalar);
});

test("a small memcpy is a copy, unless -fno-builtin", () => {
  const source = "void *memcpy(void *, const void *, unsigned); void f(char *a, char *b) { memcpy(a, b, 8); }";
  expect(only("copy", source).map(({ constant }) => constant)).toEqual([8]);
  expect(only("copy", source, { flags: ["-fno-builtin"] })).toEqual([]);
});

test("rounding a float needs no double", () => {
  const calls = only("call", "double floor(double); double f(float x, double y) { return floor(x) + floor(y); }");
  expect(calls.map(({ args }) => args[0].symbol.name)).toEqual(["floorf", "floor"]);
});

test("a bit count calls libgcc's routine", () => {
  const calls = only("call", "int f(int n) { return __builtin_clz(n) + __builtin_popcountll(n); }");
  expect(calls.map(({ args }) => args[0].symbol.name)).toEqual(["__clzsi2", "__popcountdi2"]);
});

test("asm operands are numbered with the outputs in registers first", () => {
  const source = 'void f(int a, int b, int *p) { asm("op %0,%[b],%w2,%%d0" : "=m"(*p), [b] "+d"(b) : "r"(a) : "cc"); }';
  expect(only("asm", source)[0].assembly).toMatchObject({
    template: "op %1,%0,%w2,%%d0",
    outputs: [{ constraint: "=d" }],
    inputs: [{ constraint: "m" }, { constraint: "r" }, { constraint: "0" }],
    clobbers: ["cc"],
  });
});
