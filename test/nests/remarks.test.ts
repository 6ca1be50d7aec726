import { memoryHost, opt } from "@passloom/cli";
import { expect, test } from "vitest";

const arrays = "int a[100][100], b[100][100], c[9][9][9], v[1000], g; volatile int port; void h(void);";

/** What the last pass says of a function's body, in the order of its loops. */
async function remarks(passes: string, body: string, ...flags: string[]): Promise<string[]> {
  const source = `${arrays}\nint f(int n, int m, int *restrict r, int *p, int *q) { int i, j, k, s = 0; ${body} return s; }`;
  const name = passes.split(",").at(-1).split(":")[0];
  let log = "";
  const args = ["-t", "mips", "-w", "--verify-each", `--remarks=${name}`, "-p", `ssa,clean-cfg,gvn,dce,${passes}`];
  await opt(
    [...args, ...flags, "f.c"],
    memoryHost({ "f.c": source }, (text) => (log += text)),
  );
  return log.split("\n").flatMap((line) => line.split(`remark: ${name}`).slice(1));
}

const square = "for (i = 1; i < n; i++) for (j = 1; j < n; j++)";

test.each([
  ["for (i = 0; i < 99; i++) v[2 * i] = v[2 * i + 1];", /^: could run in parallel$/],
  ["for (i = 0; i < 99; i++) v[i] = v[i + 99];", /^: could run in parallel$/],
  ["for (i = 0; i < 99; i++) v[i + 98] = v[i];", /flow dependence .* distance \(98\)/],
  ["for (i = 98; i > 0; i--) v[i] = v[i + 2];", /flow dependence .* distance \(2\)/],
  ["for (i = 0; i < n; i++) v[i] = v[i + n];", /could run in parallel, if its sizes/],
  ["for (i = 0; i < n; i++) v[0] = v[1] + i;", /output dependence .* direction \(<\)/],
  ["for (i = 0; i < n; i++) *r++ = *p++;", /could run in parallel/],
  ["for (i = 0; i < n; i++) p[i] = q[i];", /pointers may overlap, without 'restrict'/],
  ["for (i = 0; i < n; i++) v[a[0][i]]++;", /a subscript is not affine/],
  ["for (i = 0; i < 9; i++) ((char *)v)[4 * i + 7] = v[i];", /flow dependence .* distance \(1\)/],
  ["for (i = 0; i < 9; i++) if (i % 4 == 0) v[i * 0x50000000u & -1] += i;", /wrap round|not affine/],
  ["for (i = 0; i < g; i++) s += v[i];", /in parallel, with 1 reduction/],
  ["for (i = 0; i < n; i++) s = 2 * s + v[i];", /is not an integer reduction/],
  ["float x = 0; for (i = 0; i < n; i++) x += v[i]; s = x;", /a floating-point value/],
  ["for (i = 0; i < n; i++) v[i] = port;", /volatile/],
  ["for (i = 0; i < n; i++) h();", /makes a call/],
  ["for (i = 0; i < n; i++) if (v[i]++) break;", /early exit/],
  [`${square} a[i][j] = a[i][j - 1];`, /could run in parallel, if .* rows/],
  [`${square} r[i * n + j] = r[(i - 1) * n + j - 1];`, /flow dependence .* distance \(1, 1\)/],
  [`${square} r[i * (n + 2) + j] += r[i * (n + 2) + j + 1];`, /could run in parallel/],
  [`${square} r[i * m + j] += 1;`, /could run in parallel, if .* rows/],
  [`${square} for (k = 0; k < m; k++) r[(i * n + j) * m + k] = r[((i - 1) * n + j) * m + k];`, /\(1, 0, 0\)/],
  ["for (i = 0; i < 99; i++) for (j = 0; j < i; j++) a[i][j] = a[j][i];", /^: could run in parallel$/],
  [
    "for (i = 1; i < 9; i++) for (j = 0; j < 7; j++) for (k = 1; k < 9; k++) c[i][j][k] = c[i - 1][j + 2][k - 1];",
    /\(1, -2, 1\)/,
  ],
])("report-parallel on %s", async (body, verdict) => {
  expect((await remarks("report-parallel", body))[0]).toMatch(verdict);
});

test.each([
  ["interchange-loops", `${square} s += a[j][i];`, /^: put the loops in the order 2, 1/],
  [
    "rotate-loops,gvn,clean-cfg,licm,interchange-loops",
    `${square} s += a[j][i];`,
    /^: put the loops in the order 2, 1/,
  ],
  ["interchange-loops", `${square} s += a[i][j];`, /no other order would be faster/],
  [
    "interchange-loops",
    `${square} for (k = 0; k < n; k++) r[i * n + j] += p[i * n + k] * q[k * n + j];`,
    /order 1, 3, 2/,
  ],
  ["interchange-loops", `${square} a[j][i] = 0; s = i;`, /used after the loop/],
  ["interchange-loops", `${square} a[j][i] = s++;`, /not an integer reduction/],
  ["interchange-loops", "for (i = 0; i < n; i++) { v[i]++; for (j = 0; j < n; j++) a[j][i] *= v[i]; }", /not perfect/],
  [
    "distribute-loops,dce,interchange-loops",
    "for (i = 0; i < n; i++) { v[i]++; for (j = 0; j < n; j++) a[j][i] *= v[i]; }",
    /order 2, 1/,
  ],
  ["skew-loops:force=true,interchange-loops:force=true", `${square} a[i][j] = a[i - 1][j + 1];`, /order 2, 1$/],
  [
    "fuse-loops",
    "for (i = 0; i < n; i++) v[i]++; for (j = 1; j <= n; j++) s += v[j - 1]; for (i = 0; i < n; i++) r[i] = v[i];",
    /fused 3 loops/,
  ],
  [
    "fuse-loops",
    "for (i = 0; i < n; i++) s += v[i]; for (i = 0; i < n; i++) v[i] -= s;",
    /uses a value that this one computes/,
  ],
  ["reverse-loops:force=true", "for (i = 0; i < n; i++) v[i + 1] = v[i];", /flow dependence/],
  ["tile-loops:size=8", `${square} a[i][j] = b[j][i];`, /tiles of side 8/],
])("%s on %s", async (passes, body, remark) => {
  expect((await remarks(passes, body, "--cache", "size=2k,ways=2"))[0]).toMatch(remark);
});

test("without a cache, a walk down the columns stays as it is", async () => {
  expect(await remarks("interchange-loops", `${square} a[j][i] = 0;`)).toEqual([
    expect.stringMatching(/no data cache/),
  ]);
});

test.each(["size=0", "size=100,line=16", "size=1k,line=24", "size=1k,colour=2", "size=99999999k"])(
  "--cache %s is refused",
  (shape) => expect(remarks("dce", "", "--cache", shape)).rejects.toThrow(/cache/),
);
