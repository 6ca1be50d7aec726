import { describe, expect, test } from "vitest";
import { instructionsFor, statusOf } from "./compile.ts";
import { remarksOn } from "./measure.ts";

const walk = `struct node { struct node *next; int value; }; int visit(int);
  int walk(struct node *p, int scale) { if (!p) return 0; return visit(p->value) * scale + visit(p->next->value); }`;

describe("shrink-wrapping", () => {
  test.each([
    ["m68k", /-\(%sp\)|,%sp/],
    ["mips", /\$sp/],
  ])("an early return touches no frame on %s", async (target, frame) => {
    const code = await instructionsFor(target, walk);
    const firstBranch = code.findIndex((line) => /^[jb]/.test(line));
    expect(code.slice(0, firstBranch).filter((line) => frame.test(line))).toEqual([]);
    expect(code.filter((line) => frame.test(line)).length).toBeGreaterThan(0);
  });

  test.each([
    ["vax", walk, "the call instruction saves the registers"],
    ["mips", "int g(char *); int f(int n) { if (!n) return 0; return g(__builtin_alloca(n)) + 1; }", "alloca"],
    ["mips", "int g(int); int f(int n) { if (g(n)) n++; return g(n) + n; }", "every path needs it"],
  ])("is declined on %s, with the reason", async (target, source, reason) => {
    expect(await remarksOn(target, source)).toMatch(new RegExp(`lay-frames declined: .*${reason}`));
  });

  test("keeps the frame while a pointer may lead into it", async () => {
    const source = `int *g(int *); int f(int *p, int n) { int local; if (n) p = g(&local); return p[0] + p[1] + p[2] + p[3]; }`;
    expect(await remarksOn("mips", source)).toContain("every path needs it");
  });

  test.each(["m68k", "mips"])(
    "every path finds its parameters and keeps its caller's registers on %s",
    async (target) => {
      const source = `#define apart __attribute__((noinline))
      volatile int one = 1, seen;
      apart int twice(int n) { seen = n; return 2 * n; }
      apart int f(int a, int b, int c, int d, int e) {
        int r;
        if (a == 0) return e;
        if (b < 0) r = b - e;
        else if (c) r = twice(a) + twice(b) + c + d + e;
        else for (r = 0; a > 0; a--) r += twice(d);
        seen = r; seen = r + 1; seen = r ^ 5; seen = r + 3;
        return r;
      }
      int main(void) {
        int x = one, y = one + 1, z = one + 2;
        return f(0, x, x, x, z) != 3 || f(x, -y, 0, 0, z) != -5 || f(x, y, z, x, y) != 12 || f(z, x, 0, y, 0) != 12 || x + y + z != 6;
      }`;
      for (const level of ["-O1", "-O2", "-Os"]) expect(await statusOf(target, { "a.c": source }, level)).toBe(0);
    },
  );
});

describe("locals share space", () => {
  const frameOf = async (body) => {
    const code = await instructionsFor("mips", `void use(char *); void f(int n) { ${body} use(0); use(0); }`);
    return Number(/addiu \$sp,\$sp,-(\d+)/.exec(code.join("\n"))[1]);
  };
  const either = "if (n & 1) { char a[1000]; use(a); } else { char b[1000]; use(b + 1); }";

  test("if no path uses both", async () => expect(await frameOf(either)).toBeLessThan(1100));
  test("but not if one's address may outlive the other's use", async () => {
    expect(await frameOf(`while (n--) ${either}`)).toBeGreaterThan(2000);
    expect(await frameOf("char a[1000], b[1000]; use(a); if (n) use(b);")).toBeGreaterThan(2000);
  });
});
