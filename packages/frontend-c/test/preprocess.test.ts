import { Diagnostics } from "@passloom/ir";
import { bigEndianRisc, wordAddressed } from "@passloom/ir/testing";
import { describe, expect, test } from "vitest";
import { preprocess } from "../src/index.ts";
import { messagesOf, run, unitOf } from "./compile.ts";

function output(text, settings = {}, options = {}) {
  return preprocess(unitOf(text, settings), settings.target ?? bigEndianRisc, new Diagnostics(), options);
}

function expand(text, settings = {}, options = {}) {
  const flags = ["-P", ...(settings.flags ?? [])];
  return output(text, { ...settings, flags }, options)
    .text.replace(/\s+/g, " ")
    .trim();
}

describe("macros", () => {
  test.each([
    ["a macro is not replaced inside itself", "#define a b + a\n#define b a\na", "a + a"],
    ["a name that was passed over stays so", "#define id(x) x\n#define z z[0]\nid(id(z))", "z[0]"],
    ["a call may end outside the macro that began it", "#define f(a) a*g\n#define g(a) f(a)\nf(2)(9)", "2*9*g"],
    ["a name without arguments is left", "#define f(x) 1\nf + f\n(0)", "f + 1"],
    ["# escapes literals and shrinks gaps", '#define s(x) #x\ns( a  "b\\n" /**/ c )', '"a \\"b\\\\n\\" c"'],
    ["## takes its operands as written", "#define c(a, b) a ## b\n#define x 1\nc(x, x) c(, x) c(<, <=)", "xx 1 <<="],
    ["empty operands of ## vanish", "#define c(a, b, d) [a ## b ## d]\nc(,,) c(1,,3) c(,2,)", "[] [13] [2]"],
    [
      "__VA_OPT__",
      "#define f(a, ...) a __VA_OPT__(+ g(__VA_ARGS__))\n#define E\nf(1) f(1, E) f(1, 2, 3)",
      "1 1 1 + g(2, 3)",
    ],
    ["an empty end of __VA_OPT__ is not pasted", "#define f(x, ...) __VA_OPT__(a x ## x) ## b\nf(, 1)", "a b"],
    ["GNU's comma", "#define p(f, rest...) q(f, ## rest)\np(1) p(1,) p(1, 2)", "q(1) q(1,) q(1, 2)"],
    ["tokens that meet are kept apart", "#define E\n#define id(x) x\n-E- id(a)b id(1).", "- - a b 1 ."],
    [
      "computed macros",
      '__COUNTER__ __COUNTER__\n__LINE__ __FILE__\n#line 70 "x.c"\n__LINE__ __FILE__',
      '0 1 2 "main.c" 70 "x.c"',
    ],
    ["push_macro", '#define a 1\n#pragma push_macro("a")\n#undef a\na\n_Pragma("pop_macro(\\"a\\")") a', "a 1"],
    ["other pragmas pass through", 'a _Pragma("pack(1)") b', "a #pragma pack(1) b"],
    ["digraphs", "%:define s(x) %:x\ns(<:)", '"<:"'],
  ])("%s", (_, text, expected) => {
    expect(expand(text)).toBe(expected);
  });

  test("-D and -U apply in order", () => {
    const macros = [
      { name: "A", value: "1" },
      { name: "F(x)", value: "x+A" },
      { name: "A", value: null },
    ];
    expect(expand("F(2)", { source: { macros } })).toBe("2+A");
  });

  test("the predefined macros follow the layout", () => {
    const text = "__SIZE_TYPE__ __INT32_TYPE__ __INT_MAX__ __INT8_TYPE__ __BYTE_ORDER__";
    expect(expand(text)).toBe("unsigned int int 0x7fffffff signed char 4321");
    expect(expand(text, { target: wordAddressed })).toBe("unsigned int long 0x7fff __INT8_TYPE__ 1234");
    expect(expand("__STDC_VERSION__ ??(", { flags: ["-std=c99"] })).toBe("199901L [");
  });
});

test.each([
  "-1 < 0 && !(-1 < 0u) && (1 ? -1 : 0u) > 0",
  "1 || 1 / 0",
  "0xffffffffffffffff + 2 == 1 && 1 << 40 > 0 && -7 / 2 == -3",
  "'a' == 97 && '\\377' < 0 && unknown == 0",
  "defined __STDC__ && !defined(unknown)",
  '__has_include(<a.h>) && !__has_include("b.h")',
  "__has_attribute(__packed__) && !__has_attribute(vector_size) && __has_builtin(__builtin_clz)",
])("#if %s holds", (condition) => {
  expect(expand(`#if 0\n#bad '\n#elif ${condition}\nyes\n#else\nno\n#endif`, { files: { "second/a.h": "" } })).toBe(
    "yes",
  );
});

describe("headers", () => {
  const files = {
    "first/a.h": 'one\n#include_next <a.h>\n#include "b.h"\n',
    "second/a.h": "two\n",
    "first/b.h": "#pragma once\nonce\n",
    "first/./b.h": "#pragma once\nagain\n",
    "guarded.h": "#ifndef G\n#define G\nin\n#endif\n",
    "parted.h": "#ifndef P\n#define P\nfirst\n#else\nlater\n#endif\n",
  };

  test("are searched in order, and listed", () => {
    const { text, dependencies } = output("#define H <a.h>\n#include H\n#include <./b.h>\nend", { files });
    expect(dependencies).toEqual(["first/a.h", "second/a.h", "first/b.h"]);
    expect(text.split("\n")).toEqual([
      '# 1 "main.c"',
      '# 1 "first/a.h" 1',
      "one",
      '# 1 "second/a.h" 1',
      "two",
      '# 3 "first/a.h" 2',
      '# 1 "first/b.h" 1',
      "",
      "once",
      '# 4 "first/a.h" 2',
      '# 3 "main.c" 2',
      "",
      "end",
      "",
    ]);
  });

  test("a guard skips a header only while it would be empty", () => {
    const twice = (name) => `#include "${name}"\n#include "${name}"\n`;
    expect(expand(`${twice("guarded.h")}#undef G\n${twice("guarded.h")}${twice("parted.h")}`, { files })).toBe(
      "in in first later",
    );
  });

  test("-include comes first", () => {
    expect(expand("G end", { files, source: { forcedIncludes: ["guarded.h"] } })).toBe("in end");
  });

  test("preprocessed text compiles, with its original positions", () => {
    const { text } = output('#include "bad.h"\n', { files: { "bad.h": "\n\nint x = y;" } });
    expect(messagesOf(text, { path: "main.i" })).toEqual(["3:9: error: 'y' is not declared"]);
  });
});

test("-dM lists the macros", () => {
  expect(output("#define f(a, ...) a  +1", { flags: ["-dM"] }).text).toContain("#define f(a,...) a +1\n");
});

test("assembly keeps its comments, immediates and stray quotes", () => {
  const text = "#define N 4\n#define LOAD(r) moveq #1,r\n# don't\n LOAD(%d0)\n li $N, 'a\n";
  expect(expand(text, {}, { assembly: true })).toBe("# don't moveq #1,%d0 li $4, 'a");
});

test.each([
  ["LF", (text) => text],
  ["CRLF", (text) => text.replaceAll("\n", "\r\n")],
  ["bare CR and a final Ctrl-Z", (text) => `${text.replaceAll("\n", "\r")}\x1a`],
  ["a Shift-JIS comment that ends in the code of a backslash", (text) => text.replace("note", "\x95\\")],
])("reads a file with %s", (_, save) => {
  expect(run(save('#define A 1\\\n0\n// note\nint main(void) { return A + __LINE__ + ("\xe9"[0] & 255); }\n'))).toBe(
    247,
  );
});
