/** The faults that Bailey found in MIPS compilers, seeded in copies of ours, are caught and laid at the right door. */
import { conductTests, testCasesOf } from "@passloom/conventions/analysis";
import { fail } from "@passloom/ir";
import { simulate } from "@passloom/simulator";
import { expect, test } from "vitest";
import { Options } from "../src/flags/options.ts";
import { NodeHost } from "../src/node/node-host.ts";
import { builtInTarget } from "../src/toolchain/choose-target.ts";
import { cc } from "../src/toolchain/commands.ts";
import { compileText } from "../src/toolchain/compile-text.ts";
import { linkerOf } from "../src/toolchain/link.ts";
import { Session } from "../src/toolchain/session.ts";
import { repository } from "./workspace.ts";

const host = new NodeHost();
const target = await builtInTarget("mips");
const { machine } = target;
const options = Object.assign(new Options(), { standardLibrary: false });
const session = new Session(options, target, host);
const link = await linkerOf(session);
const sources = ["machines/mips/runtime/start.S", "machines/mips/runtime/system-calls.S", "test/conventions/bare.c"];
const support = await cc(["-t", "mips", "-c", ...sources.map((path) => repository + path)], host);
const cases = testCasesOf(machine);

/** A compiler whose `halves` try these rules before o32's own. */
function seeded(name, halves = [], rules = []) {
  const { o32 } = machine.conventions;
  const mutant = { ...o32, arguments: { ...o32.arguments, rules: [...rules, ...o32.arguments.rules] } };
  const faulty = new Session(options, { ...target, machine: { ...machine, conventions: { o32: mutant } } }, host);
  return { name, compile: (file) => compileText(halves.includes(file.path.slice(0, -2)) ? faulty : session, file) };
}

/** Runs the first generated test that `shows` matches, between two that no fault touches. */
async function findingsOf(shows, tested, reference = seeded("cc")) {
  const chosen = [/^void f\(int\)$/, shows, /^void f\(int, double\)$/].map((it) =>
    cases.find(({ signature }) => it.test(signature)),
  );
  async function run(main, caller, callee) {
    const objects = [await compileText(session, main), caller, callee].map((bytes) => ({ path: "test.o", bytes }));
    let printed = "";
    const write = (_, bytes) => (printed += new TextDecoder().decode(bytes));
    simulate(machine, link([...objects, ...support]), { write, maxSteps: 100_000 });
    return printed;
  }
  const findings = await conductTests(chosen, { reference, tested, run });
  expect(findings.filter(({ signature }) => signature !== chosen[1].signature)).toEqual([]);
  return findings.map(({ outcome, text }) => `${outcome}: ${text}`);
}

const both = ["caller", "callee"];
const words = { in: "words", split: true, retires: ["singles"], justify: "start" };
const structs = (size, ...to) => [{ kinds: ["aggregate"], size, to }];
const otherConvention = ["D: new agrees with itself, but has another convention than cc"];

const threeWords = [/^void f\(signed char, struct \{ char m\[12\]; \}\)$/, structs([9, 12], { ...words, align: 8 })];
const leadingDouble = [
  /^void f\(double, \.\.\., int\)$/,
  [
    {
      variadic: true,
      kinds: ["float"],
      size: [8, 8],
      to: [
        { in: "doubles", shadow: true },
        { ...words, align: 8 },
      ],
    },
  ],
];

test("sound compilers pass", async () => {
  expect(await findingsOf(threeWords[0], seeded("new"))).toEqual([]);
});

test.each([
  [["caller"], [], "J: a fault in the caller of new"],
  [["callee"], [], "F: a fault in the callee of new"],
  [both, [], otherConvention[0]],
  [[], ["caller"], "G: a fault in the caller of cc"],
  [[], ["callee"], "K: a fault in the callee of cc"],
  [["caller"], ["callee"], "M: two conventions: the caller of each compiler agrees with the callee of the other"],
])("gcc 1.38: three words do not start in the second register, in %j and %j", async (ours, theirs, finding) => {
  const [shows, rules] = threeWords;
  expect(await findingsOf(shows, seeded("new", ours, rules), seeded("cc", theirs, rules))).toEqual([finding]);
});

test("gcc 1.38: a struct of one byte is at the wrong end of its register", async () => {
  const tested = seeded("new", both, structs([1, 1], { ...words, justify: undefined }));
  expect(await findingsOf(/^void f\(struct \{ char m; \}\)$/, tested)).toEqual(otherConvention);
});

test("gcc 1.38 and 2.4.5: a struct after a small one in the third register is misplaced", async () => {
  const tested = seeded("new", both, structs([1, 4], { ...words, retires: ["words", "singles"] }));
  const shows = /^void f\(long long, struct \{ char m\[4\]; \}, struct [^,]*\)$/;
  expect(await findingsOf(shows, tested)).toEqual(otherConvention);
});

test("gcc 2.4.5: structs of one byte in a row crash the compiler", async () => {
  const sound = seeded("new");
  const shows = /void f\(.*struct \{ char m; \}, struct \{ char m; \}\)/;
  const compile = async (file) => (shows.test(file.text) ? fail("fatal signal 4") : sound.compile(file));
  expect(await findingsOf(shows, { ...sound, compile })).toEqual([
    "B: faults in both the caller and the callee of new",
  ]);
});

test("vpcc: structs are not passed in registers", async () => {
  const tested = seeded("new", both, structs([1, 99], { in: "stack", justify: "start" }));
  expect(await findingsOf(/^void f\(struct \{ char m\[8\]; \}\)$/, tested)).toEqual(otherConvention);
});

test("vpcc: a struct after a small one in memory is misplaced", async () => {
  const tested = seeded("new", ["caller"], structs([1, 4], { ...words, align: 8 }));
  const shows = /^void f\(struct \{ char m\[13\]; \}, struct \{ char m\[2\]; \}, struct \{ char m\[3\]; \}\)$/;
  expect(await findingsOf(shows, tested)).toEqual(["J: a fault in the caller of new"]);
});

test("cc and most others: the callee of f(double, ...) does not look in the FPU", async () => {
  const [shows, rules] = leadingDouble;
  const findings = await findingsOf(shows, seeded("new", ["caller"], rules), seeded("cc", ["caller"], rules));
  expect(findings).toEqual(["A: faults in at least three of the four halves"]);
});

test("gcc 2: f(double, ...) works, but only with itself", async () => {
  const [shows, rules] = leadingDouble;
  expect(await findingsOf(shows, seeded("new", both, rules))).toEqual(otherConvention);
});

test.each([/^void f\(struct \{ char m\[81\]; \}\)$/, /^void f\(int, \.\.\., struct [^,]*\)$/])(
  "structs by reference are another convention, and a sound one: %s",
  async (shows) => {
    const tested = seeded("new", both, [{ byReference: true, to: [words] }]);
    expect(await findingsOf(shows, tested)).toEqual(otherConvention);
  },
);
