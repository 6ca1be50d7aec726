import { expect, test } from "vitest";
import { cc, memoryHost } from "../src/index.ts";
import { helper } from "../src/toolchain/threads/helper.ts";

const source = `
int g(int, ...);
static __attribute__((noinline)) int leaf(int a) { return a * 3 + 1; }
int pick(int k, short *p) {
  switch (k) { case 0: return p[1]; case 1: return leaf(k); case 2: return 7; case 3: return g(k); case 4: return *p; }
  return k;
}
int sum(short *p, int n) { int s = 0; while (n--) s += leaf(*p++); return s; }
int scaled(int a, int b, int *p) { for (int i = 0; i < b; i++) p[i] = p[i] / a + p[i] * b; return a % b; }
int framed(int n) { char text[40]; __asm__ volatile("nop"); return g(n, text) + text[n]; }`;

/** Threads that answer at once, or fail, or never answer, by turns. They get copies, as real ones do. */
async function compile(flags, moods) {
  let [log, done] = ["", 0];
  const thread = (mood) => {
    const answers = [];
    let answer = null;
    const send = (message) => {
      if (!answer) answer = helper(structuredClone(message));
      else if (mood === "fails") answers.push({ index: message.index, parcel: null });
      else if (mood === "works") answers.push(structuredClone(answer(structuredClone(message))));
      if (answers.at(-1)?.parcel) done++;
    };
    return { send, receive: () => answers.shift() ?? null, stop() {} };
  };
  const host = { ...memoryHost({ "a.c": source }, (text) => (log += text)), startThreads: () => moods.map(thread) };
  const [{ bytes }] = await cc([...flags.split(" "), "--threads=3", "--remarks", "-g", "-S", "a.c"], host);
  return { done, output: new TextDecoder().decode(bytes) + log };
}

test.each(["-t m68k -O2", "-t mips -Os", "-t vax -O0"])("threads change no byte and no remark: %s", async (flags) => {
  const { output } = await compile(flags, []);
  expect(await compile(flags, ["works", "works"])).toEqual({ done: 5, output });
  expect((await compile(flags, ["hangs", "fails", "works"])).output).toBe(output);
});
