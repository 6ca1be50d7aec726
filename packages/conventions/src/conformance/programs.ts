/** Writes test cases as C: a file of callers, a file of self-checking callees, and a main program that reports. */
import type { Criterion } from "../analysis/alphabet.ts";
import type { TestCase } from "./cases.ts";

export type Role = "caller" | "callee";

/** Neither file needs a header or a library, so that a bare cross compiler can take it. */
const preamble = `extern int failed;
static volatile long wide;

#if defined __GNUC__ || defined __passloom__
#define APART static __attribute__((noinline, unused))
#else
#define APART static
#endif
APART void fill(void *to, const char *bytes) { volatile char *at = to; while (*bytes) *at++ = *bytes++; }
APART void check(const void *what, const char *bytes) { const char *at = what; while (*bytes) failed |= *at++ != *bytes++; }

/* A compiler may trust that a narrow integer comes widened, which its bytes alone would not show. */
#define WIDENED(type, x) (wide = x, failed |= wide != *(volatile type *)&x)
`;

export function testProgram(cases: readonly TestCase[], role: Role): string {
  const types = new Map<string, string>();
  function nameOf({ type, passing }: Criterion): string {
    if (passing.kind !== "aggregate" && passing.kind !== "pointer") return type;
    types.set(type, types.get(type) ?? `T${types.size}`);
    return types.get(type) as string;
  }
  const functions = cases.map((test, index) => {
    const writer = new CaseWriter(test, index, nameOf);
    return `/* ${test.signature} */\n${writer[role]()}`;
  });
  const typedefs = [...types].map(([type, name]) => `typedef ${type} ${name};\n`).join("");
  const table = `void (*const tests[])(void) = {\n${cases.map((_, index) => `    test${index},\n`).join("")}    0\n};\n`;
  if (role === "caller") return [preamble, typedefs, ...functions, table].join("\n");
  return ["#include <stdarg.h>\n", preamble, typedefs, ...functions].join("\n");
}

/**
 * Prints a dot for each test that passes, an F for each that fails, and then a new line. With `first` it starts there
 * and prints as it goes, which shows the test that crashes.
 */
export function mainProgram(first: number | null = null): string {
  return String.raw`#include <unistd.h>

int failed;
extern void (*const tests[])(void);

/* Static, since a faulty call may spoil the registers and the stack. */
static volatile unsigned next = ${first ?? 0}, count;
static char marks[${first === null ? 1024 : 1}];

int main(void) {
    for (; tests[next]; next++) {
        failed = 0;
        tests[next]();
        marks[count++] = failed ? 'F' : '.';
        if (count == sizeof marks) write(1, marks, count), count = 0;
    }
    marks[count] = '\n';
    write(1, marks, count + 1);
    return 0;
}
`;
}

interface Variable {
  readonly name: string;
  readonly type: string;
  /** A string literal. */
  readonly bytes: string;
  readonly isNarrow: boolean;
}

class CaseWriter {
  private readonly args: readonly Variable[];
  private readonly result: Variable | null;

  constructor(
    private readonly test: TestCase,
    private readonly index: number,
    nameOf: (criterion: Criterion) => string,
  ) {
    const values = [...test.parameters, ...(test.result ? [test.result] : [])];
    const bytes = uniquePairs(
      index,
      values.reduce((units, { passing }) => units + passing.size, 0),
    );
    const variables = values.map((criterion, position) => ({
      name: position < test.parameters.length ? `a${position}` : "result",
      type: nameOf(criterion),
      bytes: `"${bytes
        .splice(0, criterion.passing.size)
        .map((byte) => `\\${byte.toString(8)}`)
        .join("")}"`,
      isNarrow: /^(un)?signed$/.test(criterion.passing.kind) && /char|short/.test(criterion.type),
    }));
    this.args = variables.slice(0, test.parameters.length);
    this.result = variables[test.parameters.length] ?? null;
  }

  caller(): string {
    const { args, result, index } = this;
    const call = `f${index}(${args.map(({ name }) => name).join(", ")})`;
    return `${this.header()};\n${block(`static void test${index}(void)`, [
      ...declarations([...args, result]),
      ...args.map(filling),
      ...(result ? [`result = ${call}`, ...checks(result)] : [call]),
    ])}`;
  }

  callee(): string {
    const { args, result } = this;
    const { named = args.length } = this.test;
    const unnamed = args.slice(named);
    const fetches = unnamed.map(({ name, type }) => `${name} = va_arg(list, ${type})`);
    const variadic = ["va_list list", `va_start(list, a${named - 1})`, ...fetches, "va_end(list)"];
    return block(this.header(), [
      ...declarations([...unnamed, result]),
      ...(this.test.named === undefined ? [] : variadic),
      ...args.flatMap(checks),
      ...(result ? [filling(result), "return result"] : []),
    ]);
  }

  private header(): string {
    const { named } = this.test;
    const parameters = [...declarations(this.args.slice(0, named)), ...(named === undefined ? [] : ["..."])];
    return `${this.result?.type ?? "void"} f${this.index}(${parameters.join(", ")})`;
  }
}

function declarations(variables: readonly (Variable | null)[]): string[] {
  return variables.flatMap((it) => (it ? `${it.type} ${it.name}` : []));
}

function filling({ name, bytes }: Variable): string {
  return `fill(&${name}, ${bytes})`;
}

function checks({ name, type, bytes, isNarrow }: Variable): string[] {
  return [...(isNarrow ? [`WIDENED(${type}, ${name})`] : []), `check(&${name}, ${bytes})`];
}

function block(header: string, statements: readonly string[]): string {
  return `${header} {\n${statements.map((statement) => `    ${statement};\n`).join("")}}\n`;
}

/** Without these, no exponent is all zeros or all ones, so any bytes make an ordinary float. There are 251, a prime. */
const safeBytes = Array.from({ length: 256 }, (_, byte) => byte).filter((it) => ![0, 1, 0x7f, 0x80, 0xff].includes(it));

/**
 * Bytes in which no adjacent pair comes twice, so that a shifted or misplaced value cannot pass. Each round of a prime
 * number of steps has a stride of its own and ends where it began, which serves for 62,750 bytes.
 */
export function uniquePairs(seed: number, count: number): number[] {
  const prime = safeBytes.length;
  const bytes: number[] = [];
  for (let at = (seed * 89) % prime; bytes.length < count; ) {
    const round = Math.floor(bytes.length / prime);
    bytes.push(safeBytes[at]);
    at = (at + 1 + ((seed * 37 + 101 + round) % (prime - 1))) % prime;
  }
  return bytes;
}
