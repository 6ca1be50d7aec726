/** Writes C functions with random affine nests, whose subscripts stay in bounds for sizes up to 6. */
import type { Random } from "@passloom/ir/testing";

/** `kernel(n, m, base)` runs the nests, and `check` fills the arrays, calls it and gives a hash of all that it did. */
export function randomProgram(random: Random): string {
  const writer = new NestWriter(random);
  const nests = Array.from({ length: 1 + random.below(2) }, () => writer.loops([], 1 + random.below(3)));
  return `
    unsigned A[18][18], B[18][18], V[160], limit;
    unsigned short C[7][7][7];
    static unsigned kernel(int n, int m, int base, unsigned *restrict p, unsigned *q) {
      unsigned sum = 1, last = 2;
      unsigned short narrow = 3;
      ${nests.join("\n")}
      return sum + 3 * last + 5 * narrow;
    }
    unsigned own[160];
    static unsigned stir(unsigned *p, int count, unsigned hash) {
      while (count--) hash = hash * 33 + *p, *p++ = hash >> 3;
      return hash;
    }
    unsigned check(int n, int m, int base) {
      unsigned hash = 1;
      for (int round = 0; round < 2; round++) {
        limit = m < 0 ? 0 : m;
        if (round) hash += kernel(n, m, base, own + 70, V + 71);
        hash = stir(own, 160, stir(V, 160, stir(*B, 324, stir(*A, 324, hash))));
        for (unsigned short *c = **C; c < **C + 343; c++) hash = hash * 33 + *c, *c = hash >> 5;
      }
      return hash;
    }`;
}

/** A loop's heading, and an expression for its counter that stays from 0 to 6. */
type Heading = readonly [text: string, index: string];

class NestWriter {
  private names = 0;

  constructor(private readonly random: Random) {}

  /** A loop, or now and then two alike in a row. */
  loops(outer: readonly string[], depth: number): string {
    const { random } = this;
    const [heading, index] = this.heading(`i${this.names++}`, outer);
    const indices = [...outer, index];
    const extra = (): string => (random.below(8) === 0 ? this.statement(indices) : "");
    const body = (): string =>
      depth > 1
        ? extra() + this.loops(indices, depth - 1) + extra()
        : Array.from({ length: 1 + random.below(2) }, () => this.statement(indices)).join(" ");
    return Array.from({ length: random.below(5) === 0 ? 2 : 1 }, () => `${heading} { ${body()} }`).join("\n");
  }

  private heading(i: string, outer: readonly string[]): Heading {
    const { random } = this;
    const size = random.pick(["n", "m", "n", "5", "6", "n - 1", "(int)limit"]);
    const other = outer.length > 0 ? random.pick(outer) : "1";
    const plain: Heading = [`for (int ${i} = ${random.below(2)}; ${i} < ${size}; ${i}++)`, i];
    return random.pick<Heading>([
      plain,
      plain,
      plain,
      [`for (int ${i} = 1; ${i} <= ${size}; ${i}++)`, i],
      [`for (int ${i} = ${size}; ${i} > 0; ${i}--)`, i],
      [`for (int ${i} = ${other}; ${i} < ${size}; ${i}++)`, i],
      [`for (int ${i} = 0; ${i} <= ${other}; ${i}++)`, i],
      [`for (int ${i} = 0; ${i} < ${size}; ${i} += ${2 + random.below(2)})`, i],
      [`for (int ${i} = ${size}; ${i} >= ${other}; ${i} -= 2)`, i],
      [`for (int ${i} = base; ${i} < base + n; ${i}++)`, `(${i} - base)`],
      [`for (unsigned ${i} = 0; ${i} != limit; ${i}++)`, `(int)${i}`],
      [`for (unsigned ${i} = 1; ${i} < limit; ${i}++)`, `(int)${i}`],
      [`for (short ${i} = 0; ${i} < ${size}; ${i}++)`, i],
      [`for (unsigned char ${i} = 253; ${i} != 2; ${i}++)`, `(unsigned char)(${i} + 3)`],
      [`for (int ${i} = 0, ${i}b = 6; ${i} < ${size}; ${i}++, ${i}b--)`, `${i}b`],
    ]);
  }

  private statement(indices: readonly string[]): string {
    const { random } = this;
    const element = (): string => this.element(indices);
    const value = `${element()} * 3 + ${random.pick([element(), ...indices])}`;
    const store = `${element()} ${random.pick(["=", "+="])} ${value};`;
    return random.pick([
      ...Array(8).fill(store),
      `if (${element()} & 1) ${store}`,
      `sum += ${value};`,
      `if (${element()} & 2) sum -= ${value};`,
      random.pick([`narrow ^= ${value};`, `sum = sum * 3 + ${value};`, `last = ${value};`, `${element()} = sum;`]),
    ]);
  }

  private element(indices: readonly string[]): string {
    const { random } = this;
    const [first, last] = [indices[0], indices[indices.length - 1]];
    const any = (): string => random.pick(indices);
    const near = (index: string): string => `${7 + random.below(3)} ${random.pick(["+", "+", "+", "-"])} ${index}`;
    return random.pick([
      `A[${near(first)}][${near(last)}]`,
      `A[${near(first)}][${near(last)}]`,
      `B[${near(last)}][${near(first)}]`,
      `B[${near(any())}][${near(any())}]`,
      `A[${any()} + ${any()}][${random.below(2)}]`,
      `C[${first}][${any()}][${last}]`,
      `p[${first} * n + ${last} + ${random.pick(["0", "0", "1", "n"])}]`,
      random.pick([`V[${first} * (m + 1) + ${near(last)} + 30]`, `q[${any()}]`, `V[B[${any()}][0] & 7]`]),
    ]);
  }
}
