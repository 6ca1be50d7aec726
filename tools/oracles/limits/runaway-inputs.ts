/** Inputs that are too deep, too large, endless, binary or cut short, by the names of their files. */
import { many } from "./long-programs.ts";

const deep = 50_000;
const noise = (): string => many(100_000, (it) => String.fromCharCode(1 + ((it * it * 31 + it) % 255)), "");
const chain = (first: string, next: (index: number) => string, count = 20_000): string =>
  `${first}\n${many(count, next, "\n")}\n`;

export const runawayInputs: Readonly<Record<string, () => string>> = {
  "doubling macros.c": () => `${chain("#define M0 1 +", (it) => `#define M${it + 1} M${it} M${it}`, 60)}int x = M60 1;`,
  "doubling empty macros.c": () => `${chain("#define M0", (it) => `#define M${it + 1} M${it} M${it}`, 60)}M60`,
  "doubling pastes.c": () => `#define P(x) x##x\n#define Q(x) P(x)\nint ${"Q(".repeat(60)}a${")".repeat(60)};`,
  "doubling includes.c": () => '#if __INCLUDE_LEVEL__ < 60\n#include "SELF"\n#include "SELF"\n#endif\n',
  "doubling types.c": () =>
    `${chain("typedef int T0;", (it) => `typedef void (*T${it + 1})(T${it}, T${it});`, 60)}T60 x; struct s { int n; } y = { *x };`,
  "twin types.c": () =>
    `${["T", "U"].map((t) => chain(`typedef int ${t}0;`, (it) => `typedef void (*${t}${it + 1})(${t}${it}, ${t}${it});`, 60)).join("")}T60 x; U60 x; )`,
  "chained typedefs.c": () =>
    `${chain("typedef int T0;", (it) => `typedef T${it} T${it + 1}[1];`)}T20000 x = { 1 }; int x;`,
  "doubling structs.c": () =>
    `${chain("struct s0 {};", (it) => `struct s${it + 1} { struct s${it} a, b; };`, 60)}struct s60 x = { 1 }; void f(struct s60 p) { x = p; } )`,
  "operators.c": () => `int f(int x) { return ${"-~!".repeat(deep)}x; }`,
  "assignments.c": () => `int f(int x) { return ${"x = ".repeat(deep)}1; }`,
  "members.c": () => `struct s { struct s *n; } *f(struct s *p) { return p${"->n".repeat(deep)}; }`,
  "dimensions.c": () => `int x${"[1]".repeat(deep)};`,
  "long name.c": () => `int x = ${"a".repeat(1_000_000)};`,
  "long number.c": () => `double x = 1${"0".repeat(1_000_000)}.0; int y = ${"9".repeat(1_000_000)}; )`,
  "quotes.c": () => `char *s = ${'"\\'.repeat(200_000)}`,
  "spaces.c": () => `\\${" ".repeat(300_000)}x`,
  "large ranges.c": () => "char a[1000][1000][1000] = { [0 ... 999] = { [0 ... 999] = { [0 ... 999] = 1 } } };",
  "line number.c": () => '#line 2000000000\nasm("nonsense"); int x = ;',
  "noise.c": noise,
  "program.c": () => "\x7fELF\x01\x02\x01\0\0\0",
  "cut short.c": () => 'int main(void) { puts("a',
  "endless macro.s": () => ".macro m\nm\nm\n.endm\nm",
  "doubling macros.s": () => ".macro m n\n.if \\n\nm \\n-1\nm \\n-1\n.endif\n.endm\nm 60",
  "repeats.s": () => ".rept 100000\n.rept 100000\nnop\n.endr\n.endr",
  "wide repeats.s": () => `.rept 4000000\n.byte ${"1,".repeat(2000)}1\n.endr`,
  "wide lists.s": () => `.irpc c,${"1".repeat(deep)}\n${".byte \\c\n".repeat(2000)}.endr`,
  "self.s": () => '.include "SELF"\n.include "SELF"',
  "large sections.s": () => many(100, (it) => `.section .data.${it}; .space 200000000`, "\n"),
  "long name.s": () => `${"a".repeat(1_000_000)} 1`,
  "comments.s": () => `nonsense ${"/**/".repeat(100_000)}`,
  "noise.s": noise,
  "noise.ir": noise,
  "cut short.ir": () => "function @f(i32 %x) -> i32 {\n  %y = add i32",
  "noise.o": noise,
  "cut short.o": () => "\x7fELF\x01\x02\x01\0\0\0\0\0\0\0\0\0\0\x01\0\x04",
  "cut short.a": () => "!<arch>\na.o/            0           0     0     644     999       `\nabc",
  "brackets.yaml": () => `steps: ${"[".repeat(deep)}`,
  "repeats.yaml": () => `steps: ${"[{repeat: {max: 1000, steps: ".repeat(300)}[dce]${"}}]".repeat(300)}`,
  "doubling aliases.yaml": () => chain("a0: &a0 [x, x]", (it) => `a${it + 1}: &a${it + 1} [*a${it}, *a${it}]`, 60),
  "many aliases.yaml": () => `steps: [&a dce${", *a".repeat(20_000)}]`,
  "self.yaml": () => "steps:\n  - include: SELF",
  "noise.yaml": noise,
  "brackets.ld": () => `a = ${"(".repeat(deep)}`,
  "sorts.ld": () => `SECTIONS { .a : { *(${"SORT(".repeat(deep)}`,
  "self.ld": () => 'INCLUDE "SELF"',
  "noise.ld": noise,
  "endless macro.mc": () => "M[A,(A,A)]; A;",
  "brackets.mc": () => `T_${"(".repeat(deep)}1C${")".repeat(deep)};`,
  "noise.mc": noise,
  "self.txt": () => "@SELF",
};
