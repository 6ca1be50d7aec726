/** The kernel on the 68000. The oracle suite `kernel` runs every case, on every target and level. */
import { link, readArchive, writeArchive } from "@passloom/assembler";
import { cc } from "@passloom/cli";
import { NodeHost } from "@passloom/cli/node";
import { explore, simulate } from "@passloom/simulator";
import { beforeAll, expect, test } from "vitest";
import { loadMachine } from "../../tools/machines.ts";
import { projectPath } from "../../tools/oracles/support/places.ts";
import { consoleFor, plainCases, runCase, runScrambled, sources } from "./cases.ts";
import { bytesOf, faces, layers } from "./layers.ts";

const machine = loadMachine("m68k");
const build = async (...args) => (await cc(["-t", "m68k", "-O1", ...args], new NodeHost()))[0].bytes;
let program: Uint8Array;
let library: Uint8Array;

beforeAll(async () => {
  program = await build(...sources.filter((path) => !path.endsWith("threads.c")));
  library = await new NodeHost().cached("libc-m68k.a", "", () => Promise.reject(new Error("it is not built")));
}, 60_000);

test.each([
  "deadlock_in_one_monitor",
  "deadlock_in_a_cycle",
  "deadlock_in_nested_monitors",
  "priority_inversion",
  "priority_ceiling",
  "capability_model",
])("%s", (name) => {
  expect(runCase(machine, program, name)).toEqual(plainCases[name]);
});

test("scrambling every register at each switch changes nothing", () => {
  const { switches, ...outcome } = runScrambled(machine, program, "client_and_server");
  expect(outcome).toEqual(plainCases.client_and_server);
  expect(switches).toBeGreaterThan(16);
});

test("a device's plain notify can be lost, and a naked one cannot", () => {
  const host = consoleFor("lost_wakeup");
  expect(explore(machine, program, host).failure).toHaveLength(1);
  expect(host.outcome(null).stderr).toBe("deadlock:\n  main waits on condition c\n");
  expect(explore(machine, program, consoleFor("kept_wakeup"))).toMatchObject({ failure: null, bound: Infinity });
});

test("the search finds the bug in Mesa's allocator, and none once it broadcasts", async () => {
  const allocator = await build(projectPath("examples/allocator.c"));
  const { failure } = explore(machine, allocator);
  expect(failure).toHaveLength(1);
  expect(simulate(machine, allocator, { schedule: failure }).status).toBe(134);
  const args = ["allocator", "broadcast"];
  // The suite takes this search to its end.
  const cut = explore(machine, allocator, { args, maxSchedules: 200 });
  expect(cut).toMatchObject({ failure: null, schedules: 200, unfinished: 0 });
  expect(cut.bound).toBeGreaterThanOrEqual(1);
  expect(cut.bound).toBeLessThan(Infinity);
});

test("a program with malloc and printf is the same, byte for byte, as with a library that has no processes", async () => {
  const { Zones, Streams, ...above } = { ...layers, ...faces };
  const left = Object.values(above).flatMap((names) => names.map((name) => `${name}.o`));
  const without = writeArchive(readArchive(library, "libc.a").filter(({ name }) => !left.includes(name)));
  const host = new NodeHost();
  const source = "void *malloc(unsigned); int printf(const char *, ...); int main(void) { printf(malloc(1)); }";
  const read = (path) => (path === "main.c" ? Buffer.from(source) : null);
  const [object] = await cc(["-t", "m68k", "-w", "-c", "main.c"], { read, log: host.log });
  const [one, other] = [library, without].map((bytes) => link([object, { path: "libc.a", bytes }], machine));
  expect(Buffer.compare(one, other)).toBe(0);
});

test("the kernel takes at most 7 KB without capabilities, and 9 KB with them", () => {
  const whole = bytesOf(library, Object.values(layers).flat());
  expect(whole - bytesOf(library, layers.Capabilities)).toBeLessThanOrEqual(7 * 1024);
  expect(whole).toBeLessThanOrEqual(9 * 1024);
});
