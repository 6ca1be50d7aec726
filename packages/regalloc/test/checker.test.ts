import { Diagnostics } from "@passloom/ir";
import { Random } from "@passloom/ir/testing";
import { parseMachineModule, placeholders, registerAccess, registerNamed, renameRegisters } from "@passloom/machine";
import { expect, test } from "vitest";
import { runPasses } from "../../../test/back-end/compile.ts";
import { loadMachine } from "../../../tools/machines.ts";
import { checkAllocation, snapshot } from "../src/checker/check-allocation.ts";
import { regalloc } from "../src/index.ts";

const names = Array.from({ length: 16 }, (_, n) => `%v${n}`);
const program = `symbol @f, @g
function @f(i32 %p) -> i32 {
entry:
  ${names.map((name) => `${name} = load i32 %p volatile`).join("\n")}
  jump loop
loop:
  %s0 = phi i32 entry: 0, loop: %s16
  ${names.map((name, n) => `%s${n + 1} = xor i32 %s${n}, ${name}`).join("\n")}
  %more = call i32 @g(i32 %s16)
  branch %more, loop, done
done:
  return %s16
}`;

async function allocated(target) {
  const machine = loadMachine(target);
  const text = await runPasses(target, "expand,lower-calls,split-wide,widen,leave-ssa,select", program);
  return () => {
    const [fn] = parseMachineModule({ path: "f.ir", text }, machine).functions;
    const original = snapshot(fn);
    regalloc.run(fn, {
      options: { split: false },
      target: machine,
      goal: "speed",
      verify: false,
      diagnostics: new Diagnostics(),
    });
    return { machine, fn, check: () => checkAllocation(machine, original, fn) };
  };
}

test.each(["m68k", "mips"])(
  "accepts a right allocation on %s, and none with an instruction missing",
  async (target) => {
    const allocate = await allocated(target);
    const { fn, check } = allocate();
    expect(check).not.toThrow();
    for (const block of fn.blocks) {
      const whole = block.instructions;
      for (const index of whole.keys()) {
        block.instructions = whole.toSpliced(index, 1);
        expect(check, `without ${whole[index].form.mnemonic}`).toThrow();
      }
      block.instructions = whole;
    }
  },
);

test("finds a value that is kept where a call destroys it", async () => {
  const { machine, fn, check } = (await allocated("mips"))();
  const [kept, lost] = ["s0", "t9"].map((name) => registerNamed(machine, name));
  for (const { instructions } of fn.blocks) {
    for (const instruction of instructions) renameRegisters(instruction, (it) => (it === kept ? lost : it));
  }
  expect(check).toThrow("reads a wrong value");
});

test("finds a read of the wrong register", async () => {
  const allocate = await allocated("mips");
  const random = new Random(1);
  for (let round = 0; round < 20; round++) {
    const { machine, fn, check } = allocate();
    const real = fn.blocks.flatMap(({ instructions }) => instructions).filter(({ form }) => form !== placeholders.mark);
    const victim = random.pick(real.filter(({ form }) => form.mnemonic === "xor"));
    const [read] = registerAccess(machine, fn, victim).reads;
    renameRegisters(victim, (it) => (it === read ? registerNamed(machine, "gp") : it));
    expect(check).toThrow("reads a wrong value");
  }
});
