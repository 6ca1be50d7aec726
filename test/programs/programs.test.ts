// Each NAME.c must print NAME.out, given NAME.in. The oracle suite `programs` confirms the .out files with gcc.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { builtInTarget, cc, libraryResolver } from "@passloom/cli";
import { NodeHost } from "@passloom/cli/node";
import { interpret, parseModule } from "@passloom/ir";
import { simulate } from "@passloom/simulator";
import { describe, expect, test } from "vitest";

const folder = fileURLToPath(new URL(".", import.meta.url));
const names = readdirSync(folder).flatMap((file) => /^(.*)\.c$/.exec(file)?.[1] ?? []);
const host = new NodeHost();

function observe(name, run) {
  const input = existsSync(`${folder}${name}.in`) ? readFileSync(`${folder}${name}.in`) : new Uint8Array();
  let output = "";
  const { status, fault } = run(input, (_stream, bytes) => {
    output += Buffer.from(bytes).toString("latin1");
  });
  return { fault, status, output };
}

function readerOf(input) {
  let position = 0;
  return (buffer) => {
    const part = input.subarray(position, position + buffer.length);
    buffer.set(part);
    position += part.length;
    return part.length;
  };
}

const labels = ["m68k", "mips", "mipsel", "vax"];

describe.each(labels)("%s", async (label) => {
  const target = await builtInTarget(label);
  const resolve = await libraryResolver(target, host);

  describe.each(names)("%s", (name) => {
    // The targets take turns at -O0. The oracle suite `programs` runs any level on all of them.
    const levels = labels[names.indexOf(name) % labels.length] === label ? ["-O0", "-O2"] : ["-O2"];
    const expected = { fault: null, status: 0, output: readFileSync(`${folder}${name}.out`, "latin1") };
    const compile = async (...flags) =>
      (await cc(["-t", label, "-w", "--verify-each", ...flags, `${folder}${name}.c`], host))[0].bytes;

    test.each(levels)("runs on the simulator at %s", async (level) => {
      const executable = await compile(level);
      const run = (input, write) =>
        simulate(target.machine, executable, { read: readerOf(input), write, maxSteps: 1e8 });
      expect(observe(name, run)).toEqual(expected);
    });

    test.each(levels)("runs on the IR interpreter at %s", async (level) => {
      const text = Buffer.from(await compile(level, "--emit-ir")).toString("latin1");
      const module = parseModule({ path: `${name}.ir`, text }, target.machine);
      const run = (stdin, write) =>
        interpret([module], target.machine, { args: [name], stdin, write, resolve, maxSteps: 1e8 });
      expect(observe(name, run)).toEqual(expected);
    });
  });
});
