/**
 * Random C programs for a 16-bit machine with a small store. Under `-fwrapv` their behaviour is defined: divisors are
 * positive, counts and indices are masked, loops and recursion are counted, and only statements have side effects.
 */
import { Random } from "@passloom/ir/testing";

const types = ["int", "int", "unsigned", "unsigned", "long", "unsigned long"];
/** Around the edges of what one microinstruction can hold. */
const edges = [0, 1, 15, 16, 127, 128, 255, 256, 0x3ff, 0x4100, 0x7f80, 0x7fff, 0x8000, 0xff00, 0xff80];
const functionCount = 4;
const parameterLists = ["int n, int a, long b", "int n, long a, unsigned b, long c, long d, int e, unsigned long f"];

const prelude = `int putchar(int);
struct record { int a; unsigned b; long c; } r = {1, 2, 3}, s = {-4, 5, -6}, *pr = &r;
struct { int x : 3; unsigned y : 7; int z : 6; } bits;
int g = 7, ints[8] = {1, -2, 3}; unsigned h = 40000; long l = -70000, longs[4] = {5, 0x12345678};
volatile int v;
static void show(unsigned long n) { for (int i = 0; i < 4; i++, n >>= 8) putchar(n & 255); }
`;

export function randomC(seed: number): string {
  return new Writer(new Random(seed)).program();
}

class Writer {
  private variables: string[] = [];
  /** The number of parameters of each function so far. */
  private readonly arities: number[] = [];
  private counters = 0;

  constructor(private readonly random: Random) {}

  program(): string {
    const functions = Array.from({ length: functionCount }, () => this.function());
    this.variables = ["g", "h", "l"];
    const calls = this.arities.map((_, index) => `show(${this.call(index, "2")});`).join("\n");
    const globals = "g h l r.a r.b r.c s.a s.b s.c bits.x bits.y bits.z".split(" ").join(") * 3 + (");
    const arrays = "for (int i = 0; i < 8; i++) show(ints[i] ^ longs[i & 3]);";
    return `${prelude}${functions.join("")}int main(void) {\n${calls}\nshow((${globals}));\n${arrays}\nreturn g;\n}\n`;
  }

  private function(): string {
    const { random } = this;
    const parameters = random.pick(parameterLists);
    const names = parameters.split(", ").map((it) => it.slice(-1));
    this.variables = names.slice(1);
    const locals = ["x", "y", "z"].map((name) => `${random.pick(types)} ${name} = ${this.expression(1)};`);
    this.variables.push("x", "y", "z", "t.a", "t.c");
    const body = this.statements(2, 2 + random.below(3));
    const index = this.arities.push(names.length) - 1;
    const again =
      random.below(3) === 0 ? `if (n > 0) ${random.pick(["x +=", "return"])} ${this.call(index, "n - 1")};` : "";
    const heading = `${random.pick(["", "static ", "static __attribute__((noinline)) "])}${random.pick(types)}`;
    const result = `return ${this.variables.join(" ^ ")};`;
    return `${heading} f${index}(${parameters}) {\nstruct record t = s; ${locals.join(" ")}\n${body}${again}\n${result}\n}\n`;
  }

  private call(index: number, depth: string): string {
    const callee =
      this.random.below(4) === 0 ? `(*(__typeof__(f${index}) *volatile *)(void *[]){f${index}})` : `f${index}`;
    return `${callee}(${[depth, ...Array.from({ length: this.arities[index] - 1 }, () => this.expression(0))].join(", ")})`;
  }

  private statements(depth: number, count = 1 + this.random.below(2)): string {
    return Array.from({ length: count }, () => `${this.statement(depth)}\n`).join("");
  }

  private statement(depth: number): string {
    const { random } = this;
    const assign = (): string =>
      `${this.place()} ${random.pick(["=", "=", "+=", "-=", "^=", "|="])} ${this.expression(2)};`;
    const copy = (): string =>
      random.pick(["t = r;", "r = t;", "*pr = s;", "s = *pr;", "t = *pr;", "pr = pr == &r ? &s : &r;"]);
    const call = (): string =>
      this.arities.length > 0
        ? `${random.pick(this.variables)} = ${this.call(random.below(this.arities.length), "0")};`
        : "";
    const choose = (): string =>
      `if (${this.condition()}) {${this.statements(depth - 1)}} else {${this.statements(0, random.below(2))}}`;
    const loop = (): string => {
      const i = `i${this.counters++}`;
      const exit = random.pick(["", `if (${this.condition()}) break;`]);
      return `for (int ${i} = 0; ${i} < ${1 + random.below(4)}; ${i}++) {ints[${i}] += ${i}; ${exit} ${this.statements(depth - 1)}}`;
    };
    const select = (): string => {
      const [low, count] = [random.pick([0, 0, 1, -3]), random.pick([3, 7, 8, 18])];
      const arm = (index: number): string =>
        `case ${low + index}: ${random.pick(this.variables)} ${random.pick(["=", "+="])} ${this.constant()}; ${random.pick(["break;", "break;", ""])}`;
      const arms = Array.from({ length: count }, (_, index) => (random.below(8) === 0 ? "" : arm(index)));
      return `switch ((int)(${this.expression(1)} & ${count > 8 ? 31 : 7}) + ${low}) {${arms.join(" ")} default: g++;}`;
    };
    return random.pick([assign, assign, assign, copy, call, ...(depth > 0 ? [choose, choose, loop, select] : [])])();
  }

  private place(): string {
    const { random } = this;
    const variable = random.pick(this.variables);
    const inMemory = ["g", "h", "l", "v", "pr->a", "pr->c", "s.b", "bits.x", "bits.y", "bits.z"];
    return random.pick([
      variable,
      variable,
      variable,
      random.pick(inMemory),
      `ints[${variable} & 7]`,
      `longs[${variable} & 3]`,
    ]);
  }

  private constant(): string {
    const { random } = this;
    const bits =
      random.pick([random.pick(edges) + random.below(3) - 1, random.below(12), random.below(0x10000)]) & 0xffff;
    return `((${random.pick(["int", "int", "unsigned"])})${random.pick(["", "", "-"])}${bits}u)`;
  }

  private condition(): string {
    const { random } = this;
    const relation = (): string =>
      `${this.expression(1)} ${random.pick(["==", "!=", "<", "<=", ">", ">="])} ${this.expression(0)}`;
    const bit = (): string => `${this.expression(0)} & ${random.pick(["1", "0x8000", this.constant()])}`;
    return random.pick([
      relation,
      relation,
      relation,
      bit,
      () => `(${relation()}) ${random.pick(["&&", "||"])} (${bit()})`,
    ])();
  }

  private expression(depth: number): string {
    const { random } = this;
    if (depth === 0)
      return random.below(3) === 0 ? this.constant() : random.pick([random.pick(this.variables), this.place()]);
    const operand = (): string => `${random.pick(["", "(int)", "(unsigned)"])}${this.expression(random.below(depth))}`;
    const binary = (): string =>
      `${operand()} ${random.pick([..."++--&|^*"])} ${random.pick(["", "", "", "~"])}${operand()}`;
    const shift = (): string =>
      `${operand()} ${random.pick(["<<", ">>"])} ${random.pick([`${random.below(16)}`, `(${operand()} & 15)`])}`;
    const field = (): string => `(unsigned)${operand()} >> ${random.below(16)} & ${2 ** random.below(15) - 1}`;
    const divide = (): string =>
      `${operand()} ${random.pick(["/", "%"])} ${random.pick([`${1 + random.below(300)}`, `((${operand()} & 0x3fff) + 1)`])}`;
    const unary = (): string => `${random.pick(["-", "~", "!"])}${operand()}`;
    const choice = (): string => `(${this.condition()}) ? ${operand()} : ${operand()}`;
    const rare = depth > 1 ? [choice, () => this.condition()] : [];
    return `(${random.pick([binary, binary, binary, binary, shift, shift, field, divide, unary, ...rare])()})`;
  }
}
