import { InputError } from "@passloom/ir";
import { describe, expect, test } from "vitest";
import { cc, memoryHost, opt, UsageError } from "../src/index.ts";

/** Runs a command on files in memory. Outputs are strings of bytes, by path. */
async function call(command, line, files) {
  let log = "";
  const host = memoryHost(files, (text) => (log += text));
  const outputs = await command(line.split(" "), host);
  const texts = outputs.map(({ path, bytes }) => [path, Buffer.from(bytes).toString("latin1")]);
  return { ...Object.fromEntries(texts), ...(log && { log }) };
}

const preprocess = async (flags, files) => (await call(cc, `-t m68k -E -P ${flags}`, files))["-"].trim();
const sum = { "a.c": "int sum(short *p, int n) { int s = 0; while (n--) s += *p++ * 3; return s; }" };

describe("flags", () => {
  test("macros apply in order, in each spelling", async () => {
    const files = { "a.c": "A B C F(2) G __OPTIMIZE_SIZE__", args: "'-DG=two words' @more", more: "-Os" };
    expect(await preprocess("-DA -D B=x=y -DC -U C -DF(x)=x+x @args a.c", files)).toBe("1 x=y C 2+2 two words 1");
  });

  test("folders are searched in gcc's order", async () => {
    const headers = { "q/x.h": "quote", "i/x.h": "plain", "s/x.h": "system", "s/stdio.h": "mine", "first.h": "first" };
    const files = { ...headers, "a.c": '#include "x.h"\n#include <x.h>\n#include <stdio.h>' };
    expect(await preprocess("-isystem s -Ii -iquote q -include first.h a.c", files)).toBe("first\nquote\nplain\nmine");
    await expect(preprocess("-nostdinc -", { "-": "#include <stdio.h>" })).rejects.toThrow("<stdin>:1:");
  });

  test("make rules list the user's headers", async () => {
    const files = { "src/a.c": '#include "a b.h"\n#include <s.h>\n#include <stdio.h>', "src/a b.h": "", "sys/s.h": "" };
    const made = await call(cc, "-t mips -isystem sys -c src/a.c -o out/a.o -MMD -MP", files);
    expect(Object.keys(made)).toEqual(["out/a.o", "out/a.d"]);
    expect(made["out/a.d"]).toBe("out/a.o: src/a.c \\\n src/a\\ b.h\nsrc/a\\ b.h:\n");
    expect(await call(cc, "-t mips -isystem sys -M -MT all src/a.c", files)).toEqual({
      "-": "all: src/a.c \\\n src/a\\ b.h \\\n sys/s.h\n",
    });
  });

  test.each([
    ["-c src/a.c b.S", ["a.o", "b.o"]],
    ["-S -c src/a.c", ["a.s"]],
    ["--emit-ir src/a.c", ["a.ir"]],
    ["-fsyntax-only src/a.c", []],
    ["-c -x c text -x none b.S", ["text.o", "b.o"]],
    ["-nostdlib -Wl,-e,x,--gc-sections -static b.S", ["a.out"]],
  ])("%s makes %j", async (flags, outputs) => {
    const files = { "src/a.c": "int x;", text: "int y;", "b.S": "#define N nop\n.globl x\nx: N" };
    expect(Object.keys(await call(cc, `-t m68k ${flags}`, files))).toEqual(outputs);
  });

  test.each([
    ["-t m68k -mshort", "__SIZEOF_INT__", "2"],
    ["-t m68k -mshort -mno-short -m68000 -msoft-float", "__SIZEOF_INT__", "4"],
    ["-t m68k -mcpu=68020", "__mc68020__", "1"],
    ["-t mipsel", "__BYTE_ORDER__", "1234"],
    ["-t mips -EL -march=mips1 -G0", "__BYTE_ORDER__", "1234"],
    ["-t mipsel -EB", "__BYTE_ORDER__", "4321"],
    ["-t mips -msoft-float", "__mips_soft_float", "1"],
  ])("%s sets %s to %s", async (flags, macro, value) => {
    expect(await preprocess(`${flags} a.c`, { "a.c": macro })).toBe(value);
  });

  test.each([
    ["-funroll-loops", "has no effect"],
    ["-save-temps", "has no effect"],
    ["-fPIC", "has no effect: code is linked at fixed addresses"],
    ["-Wal", "is not a known warning, and has no effect"],
  ])("%s is harmless, and gets a warning", async (flag, words) => {
    const quiet = "-g -pipe -fomit-frame-pointer -fcommon -Wcast-qual -Wno-such --param a=1 -Wa,--noexecstack -Werror";
    const { log } = await call(cc, `-t m68k -c ${quiet} ${flag} a.c`, sum);
    expect(log).toBe(`passloom: warning: '${flag}' ${words}\n`);
  });

  test.each([
    ["-t mips -EL -dumpmachine", "mipsel-passloom-elf"],
    ["-dumpversion", "4.2.1"],
    ["-Lother -Llib -print-file-name=libx.a", "lib/libx.a"],
    ["--print-prog-name=ar", "passloom-ar"],
  ])("%s prints %s", async (line, text) => {
    expect(await call(cc, line, { "lib/libx.a": "" })).toEqual({ "-": `${text}\n` });
  });

  test("-v names the target with its variants", async () => {
    expect((await call(cc, "-t m68k -mshort -v", {})).log).toContain("--target=m68k+short\n");
  });

  test("preprocessing first, as distcc does, leaves the line table as it was", async () => {
    const files = {
      "a.c":
        "#define CALL(x) g(x)\nint g(int);\nint f(int n) {\n  n = CALL(n\n  )  +  g(1) + \\\n g(2);\n  return n;\n}",
    };
    const { "-": text } = await call(cc, "-t m68k -E a.c", files);
    expect(await call(cc, "-t m68k -g -S b.i -o a.s", { "b.i": text })).toEqual(
      await call(cc, "-t m68k -g -S a.c", files),
    );
  });

  test("system headers draw no warnings, even after preprocessing", async () => {
    const files = {
      "a.c": "#include <s.h>\n#include <stdio.h>",
      "sys/s.h": '#include "t.h"',
      "sys/t.h": "static int unused;",
    };
    const strict = "-t mips -Wall -Werror -c";
    await expect(call(cc, `${strict} -Isys a.c`, files)).rejects.toThrow("unused");
    const { "-": text } = await call(cc, "-t mips -E -isystem sys a.c", files);
    expect(text).toContain('# 1 "<passloom/include/stdio.h>" 1\n');
    expect(await call(cc, `${strict} a.i`, { "a.i": text })).toEqual(
      await call(cc, `${strict} -isystem sys a.c`, files),
    );
  });

  test.each([
    ["a.c", "no target is given"],
    ["-t m68k", "no input files"],
    ["-t m68k a.c -o", "'-o' needs a value"],
    ["-t m68k -c a.c a.c -o x", "-o names one file"],
    ["-t mips -mshort a.c", "mips has no variant '-mshort'"],
    ["-t m68k -O9x a.c", "not a valid level"],
    ["-t m68k -std=c++17 a.c", "not a valid standard"],
    ["-t m68k -shared a.c", "not supported"],
    ["-t m68k -ftrapv a.c", "it changes what values mean"],
    ["-t m68k --sysroot=/x a.c", "not supported"],
    ["-t m68k -Wa,--defsym,x=1 a.c", "unknown option '--defsym'"],
    ["-t m68k -finput-charset=latin1 a.c", "strings keep the bytes of the source"],
    ["-t m68k -Wl,--frobnicate a.c", "unknown option '--frobnicate'"],
  ])("%s is a wrong call", async (line, message) => {
    const error = await call(cc, line, sum).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(UsageError);
    expect(error.message).toContain(message);
  });

  test.each([
    ["gone.c", "cannot find 'gone.c'"],
    ["a.c -lgone", "cannot find -lgone"],
    ["@self", "includes itself"],
    ["-c binary.c", "'binary.c' is a binary file"],
    ["-c a.c -O2 --skip gnv", "did you mean 'gvn'?"],
    ["-c a.c --skip select", "cannot skip 'select'"],
    ["-c mips.ir", "'mips.ir' is code for mips, not for m68k"],
    ["-c bad.ir", "bad.ir:2:1: error: @f"],
  ])("%s is a fault in the input", async (line, message) => {
    const bad = "\nfunction @f(i32 %x) -> i32 {\n  %y = add i32 %y, 1\n  return %y\n}\n";
    const files = { ...sum, self: "@self", "binary.c": "\x7fELF\0\0", "mips.ir": "target mips\n", "bad.ir": bad };
    const error = await call(cc, `-t m68k ${line}`, files).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toContain(message);
  });
});

describe("pipelines", () => {
  test("opt parses C first, and takes its own output back", async () => {
    const { "-": text } = await call(opt, "-t mips -p ssa a.c", {
      "a.c": "int f(int x) { int y = 2; return x * (y + 1); }",
    });
    expect(text).toContain("target mips\nstate form=ir ssa");
    expect((await call(opt, "-p sccp,dce -", { "-": text }))["-"]).toContain("mul i32 %0, 3");
    await expect(call(opt, "-p gvn a.c", sum)).rejects.toThrow("add 'ssa' before it");
  });

  test.each(["ssa", "widen", "select", "regalloc", "schedule"])(
    "a compile resumes from the text after %s",
    async (pass) => {
      const { "a.s": whole, log } = await call(cc, `-t m68k -mshort -S --print-after ${pass} a.c`, sum);
      expect(log).toMatch(new RegExp(`^; after ${pass}\nversion 1\ntarget "?m68k\\+short`));
      expect((await call(cc, "-S a.ir", { "a.ir": log }))["a.s"]).toBe(whole);
    },
  );

  test("watching the passes does not change the code", async () => {
    const plain = await call(cc, "-t mips -O2 -S a.c", sum);
    const watched = await call(cc, "-t mips -O2 -S --verify-each --time-passes a.c", sum);
    expect(watched["a.s"]).toBe(plain["a.s"]);
    expect(watched.log).toMatch(/% +\d+ {2}regalloc\n/);
  });

  test("--skip leaves a pass out", async () => {
    expect((await call(cc, "-t mips -O2 -S --skip gvn --time-passes a.c", sum)).log).not.toContain("gvn");
  });
});
