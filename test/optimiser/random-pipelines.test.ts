// The oracle suite `pipelines` runs many more of these, on C that nobody here wrote.
import { builtInTarget } from "@passloom/cli";
import { expect, test } from "vitest";
import { randomPipeline } from "../../tools/pipelines/random-pipeline.ts";
import { statusOf } from "../back-end/compile.ts";

/** The host's gcc gives the number in `main`. */
const source = `
  struct pair { short low; long long high; };
  static unsigned char bytes[2][23];
  static int grid[6][7];
  static struct pair swap(struct pair p) { return (struct pair){p.high, p.low}; }
  static unsigned mix(unsigned a, unsigned n) { return n ? mix(a * 31 + n / 3, n - 1) : a; }
  unsigned sum(unsigned n, double scale) {
    unsigned total = swap((struct pair){n, -n}).low;
    for (unsigned i = 0; i < n; i++) bytes[0][i] = i * i;
    for (unsigned i = 0; i < n; i++) bytes[1][i] = bytes[0][i] ^ 0x5a;
    for (int j = 1; j < 7; j++)
      for (int i = 0; i < 6; i++) grid[i][j] = grid[i][j - 1] + bytes[1][i + j];
    for (int i = 0; i < 6; i++)
      switch (grid[i][6] % 5) {
        case 0: total += grid[i][3]; break;
        case 1: total ^= n + i;
        case 2: total *= 3; break;
        default: total -= (int)(scale * i);
      }
    return mix(total, n);
  }
  int main(void) { return sum(23, 1.5) != 3533418568u; }`;

test.each(["m68k", "mips", "vax"])("any pipeline that the runner accepts gives right code on %s", async (target) => {
  const { machine } = await builtInTarget(target);
  for (let seed = 0; seed < 3; seed++) {
    const files = { "main.c": source, "random.yaml": await randomPipeline(seed, machine.features) };
    expect(await statusOf(target, files, "--pipeline", "random.yaml"), files["random.yaml"]).toBe(0);
  }
});
