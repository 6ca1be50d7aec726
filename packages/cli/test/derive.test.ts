import { expect, test } from "vitest";
import { repository, succeeds, workspace } from "./workspace.ts";

test("derive lists sequences, idioms and gaps", () => {
  const { passloom } = workspace();
  const { status, stdout } = passloom("derive -t mips");
  expect(status).toBe(0);
  expect(stdout).toMatch(
    /^ {2}rem i32: dst := a % b\n {4}div \$zero,a,b; mfhi dst .*^Idioms: .*^Not covered.*rotl i32/ms,
  );
  expect(passloom("derive -t mips --trace sext").stdout).toMatch(
    /try sra, by up and down.*found sll t1,a,24; sra dst/s,
  );
});

test.each([
  ["derive", "no target is given"],
  ["derive -t mips --trace", "--trace needs an operation"],
  ["derive -t mips rem modulo", "there is no operation 'modulo'"],
])("%s is a wrong call", (line, message) => {
  expect(workspace().passloom(line)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});

test("a program for the PDP-11 runs on what is derived from its description", () => {
  const { passloom } = workspace({
    "sums.c": `#include <unistd.h>
      static void print(int n) { if (n > 9) print(n / 10); write(1, &"0123456789"[n % 10], 1); }
      long long twice(long long x) { return x + x; }
      volatile int six = 6, mask = 0x7f0f;
      volatile unsigned char byte = 200;
      int main(void) {
        int results[] = {six * byte, -1000 >> six & mask, 0xfff0u >> six, (long)mask * six >> 16, twice(1LL << 50) >> 48};
        for (int i = 0; i < 5; i++) print(results[i]), write(1, " ", 1);
        return 0;
      }`,
  });
  const machine = `${repository}machines/pdp11`;
  const bare = [
    `${machine}/runtime/start.S`,
    `${machine}/runtime/system-calls.S`,
    `${repository}test/conventions/bare.c`,
  ];
  const run = passloom(["run", "--machine", machine, "-O1", "-nostdlib", "sums.c", ...bare]);
  expect(run).toEqual(succeeds("1200 32512 1023 2 8 "));
});
