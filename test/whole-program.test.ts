/** `-flto` and profiles, from the command's arguments to a run. */
import { writeArchive } from "@passloom/assembler";
import { builtInTarget, cc, memoryHost } from "@passloom/cli";
import { NodeHost } from "@passloom/cli/node";
import { collectProfile, printProfile } from "@passloom/interprocedural";
import { type Block, frequencies } from "@passloom/ir";
import { parseIr } from "@passloom/ir/testing";
import { readElf } from "@passloom/machine";
import { simulate } from "@passloom/simulator";
import { describe, expect, test } from "vitest";

const { machine } = await builtInTarget("m68k");

async function build(files: Record<string, string | Uint8Array>, ...args: string[]) {
  const [memory, disk] = [memoryHost(files), new NodeHost()];
  let log = "";
  const host = Object.assign(Object.create(disk), {
    read: (path: string) => memory.read(path) ?? disk.read(path),
    log: (text: string) => (log += text),
  });
  const [{ bytes }] = await cc(["-t", "m68k", "--verify-each", ...args], host);
  return { bytes, log };
}

describe("-flto", () => {
  const objectOf = async (source: string, ...flags: string[]) =>
    (await build({ "a.c": source }, "-O2", "-c", ...flags, "a.c")).bytes;

  test("joins objects and members of archives, and keeps what plain objects need", async () => {
    const main = await objectOf(
      `static int own = 1; int scale(int), plain(void); __attribute__((weak)) int choice(void) { return 100; }
       extern int absent __attribute__((weak)); int callback(void) { return own++; }
       int main(void) { int first = plain(); return scale(first + own) + choice() + !!&absent; }`,
      "-flto",
    );
    const member = await objectOf(
      "static int own = 10; int scale(int n) { return n * own++; } int choice(void) { return 2; }",
      "-flto",
    );
    const files = {
      "main.o": main,
      "plain.o": await objectOf("int callback(void); int plain(void) { return callback(); }"),
      "lib.a": writeArchive([{ name: "member.o", bytes: member }]),
    };
    const joined = (await build(files, "-flto", ...Object.keys(files))).bytes;
    const apart = (await build(files, ...Object.keys(files))).bytes;
    expect([joined, apart].map((bytes) => simulate(machine, bytes).status)).toEqual([32, 32]);
    const names = readElf(joined, "a.out").symbols.map(({ name }) => name);
    expect(["callback", "scale", "choice"].filter((name) => names.includes(name))).toEqual(["callback"]);
    expect(readElf(apart, "a.out").sections.map(({ name }) => name)).not.toContain(".passloom.ir");

    const text = Buffer.from(main).toString("latin1");
    const later = Buffer.from(text.replace("; lto 1", "; lto 2"), "latin1");
    await expect(build({ ...files, "main.o": later }, "-flto", ...Object.keys(files))).rejects.toThrow("version 2");
  });
});

describe("a profile", () => {
  const source = `volatile int n = 50; int total;
    static void step(int i) { if (i & 1) total += i * 3; else if (i & 2) total ^= i >> 1; else total = total * 5 + n;
      total += n + (i << 3) + (total >> 7); total ^= n - (i << 2) + (total >> 3); total -= n ^ (total >> 9); }
    int main(void) { if (n < 0) step(n); for (int i = 0; i < n; i++) step(i); if (n < 0) step(-n); return total & 63; }`;

  test("a block that a pass adds runs no more often than what leads to it", () => {
    const [fn] = parseIr(`function @f(i32 %n) at "a.c":1:1 runs 2 {
      jump before at 2:1 runs 200
    before:
      jump loop at 2:1 runs 200
    loop:
      branch %n, loop, after at 2:1 runs 200
    after:
      return at 2:1 runs 200
    }`).functions;
    const frequency = fn.analysis(frequencies<Block>);
    expect(fn.blocks.map(({ id }) => frequency[id])).toEqual([1, 1, 100, 1]);
  });

  test("steers inlining, and when it is stale only warns", async () => {
    const counting = (await build({ "a.c": source }, "-fprofile-generate", "a.c")).bytes;
    let profile = "";
    const { status } = simulate(machine, counting, {
      atEnd(load) {
        const { symbols } = readElf(counting, "a.out");
        profile = printProfile(collectProfile(symbols, machine.layout, (address) => load(address, 4)));
      },
    });
    const flags = ["-O2", "-fprofile-use=p", "--remarks=read-profile", "--remarks=inline", "a.c"];
    const steered = await build({ "a.c": source, p: profile }, ...flags);
    expect(steered.log).toContain("'step' was entered 50 times");
    expect(steered.log.match(/inlined 'step'/g)).toHaveLength(1);
    const stale = await build({ "a.c": source.replace("if (n < 0) step(n);", ""), p: profile }, ...flags);
    expect(stale.log).toContain("warning: 'main' has changed since the profile 'p' was made");
    expect([steered, stale].map(({ bytes }) => simulate(machine, bytes).status)).toEqual([status, status]);
  });
});
