import { unpackDescription } from "@passloom/machine";
import { assembleMicrocode, linkMicrocode } from "@passloom/microcode";
import { mips } from "@passloom/targets-mips";
import { describe, expect, test } from "vitest";
import { build } from "../../simulator/test/programs.ts";
import { Debugger, DescribedProgram, MicrocodedProgram } from "../src/index.ts";

/** Gives a function from commands to all that they print. */
function open(launch, files = {}, isInterrupted = undefined) {
  const lines = [];
  const session = new Debugger({
    launch,
    print: (line) => lines.push(line),
    read: (path) => files[path] ?? null,
    isInterrupted,
  });
  const say = async (...commands) => {
    for (const command of commands) await session.obey(command);
    return lines.splice(0).join("\n");
  };
  return Object.assign(say, { session });
}

const text = `TITLE[Times]; AUTOPAGE; RV[Num,1,4]; RV[Temp]; RV[Port,4,177770]; RV[Base,6];
ROUTINE[Main]; Base←LOW[Total];
Again: CALL[Times10];
  LU←(Num) AND (177400C);
  GOTO[Again,ALU=0];
  PSTORE1[Base,Num,0];
  PSTORE1[Port,Num,7], GOTO[.];
ROUTINE[Times10]; T←LSH[Num,3];
  Num←(LSH[Num,1])+T;
  RETURN;
Bad: Temp←T;
  PSTORE1[Base,Temp,0], GOTO[Bad];
BLOCK[Total]; WORDS[0]; LABEL[Text]; WORDS[110,151,0]; POINTER[Bad];`;
const image = linkMicrocode([assembleMicrocode({ path: "times.mc", text })]);
const d0 = (files, isInterrupted) => open(() => new MicrocodedProgram(image), files, isInterrupted);

describe("on the D0", () => {
  test("breakpoints stop before their instruction, and registers go by their names", async () => {
    const say = d0();
    expect(await say("break times10", "run")).toMatch(
      /Breakpoint 1, times10\n\d{4} <TIMES10>: T←LSH\[NUM,3\].*\(times.mc:8\)$/,
    );
    expect(await say("continue", "print Num")).toContain("Num = 50 (40.)");
    expect(await say("backtrace")).toMatch(/^#0 \d+ <TIMES10>\n#1 \d+ <AGAIN in MAIN>$/);
    expect(await say("set Num = 30.", "finish", "p RM[1]", "p T")).toMatch(
      /times.mc:4\)\nRM\[1\] = 454 \(300\.\)\nT = 360/,
    );
    expect(await say("breakpoints", "delete 1", "c")).toMatch(
      /hits: 2\)\nThe program exited with status 44, after 16 instructions/,
    );
    expect(await say("compare")).toBe("TOTAL = 454 (300.), was 0 (0.)");
    await expect(say("step")).rejects.toThrow("the program has exited");
    expect(await say("run")).toContain("status 144");
  });

  test("step goes into a call, and next over it", async () => {
    expect(await d0()("step 2")).toContain("times.mc:8");
    expect(await d0()("next 2")).toContain("times.mc:4");
    expect((await d0()("trace 4")).match(/mc:\d+/g)).toEqual(["mc:3", "mc:8", "mc:9", "mc:10"]);
  });

  test("conditions, lines, watches and displays", async () => {
    expect(await d0()("break times.mc:4 if Num > 100.", "display Num", "run")).toMatch(/times.mc:4\)\n {2}Num = 620/);
    expect(await d0()("break times.mc:3", "run", "c", "p Num")).toContain("Num = 50");
    expect(await d0()("break times.mc:3", "run", "c", "c")).toContain("exited");
    expect(await d0()("watch Total", "run")).toContain("Watch 1, Total = 620 (400.), was 0 (0.)");
    expect(await d0()("break Main", "run", "registers")).toMatch(/Breakpoint 1, Main\n.*NUM 000004.*\n0 instructions/s);
  });

  test("memory is read and written by symbol", async () => {
    const say = d0();
    expect(await say("set [Text+1] = 'o'", "set Total = -1", "x Total 3", "string Text")).toBe(
      '0020: 177777 000110 000157\n"Ho"',
    );
    expect(await say("p &Text", "p Total == -1 && Text[1] == 157")).toBe(
      "&Text = 21 (17.)\nTotal == -1 && Text[1] == 157 = 1 (1.)",
    );
  });

  test("code is listed in the order of its source, and can be patched", async () => {
    const say = d0();
    expect((await say("list Times10 3")).match(/mc:\d+/g)).toEqual(["mc:8", "mc:9", "mc:10"]);
    expect(await say("set IM[Times10] = IM[Bad]", "list Times10 1")).toContain("TEMP←T");
  });

  test("a hazard stops at its instruction, and the session goes on", async () => {
    const say = d0();
    expect(await say("go Bad")).toMatch(/^Fault: hazard 2: TEMP.*\n.*times.mc:12/);
    expect(await say("reset", "c")).toContain("status 144");
  });

  test("a run that never ends can be limited or interrupted", async () => {
    expect(await d0()("set Num = 0", "limit 500", "c")).toContain("Stopped at the limit of 500 instructions.");
    expect(await d0({}, async () => true)("set Num = 0", "c")).toContain("Interrupted.");
  });

  test("a command file can loop, test and fail", async () => {
    const loop =
      "break Again  # each time round\nrun\ntop: print Num\ncontinue\nif $exited == 0 then goto top\nassert $status == 144.";
    const say = d0({
      loop,
      bad: "echo one\r\n\r\nassert Num == 5\r\necho two",
      self: "source self",
      lost: "goto nowhere",
    });
    expect((await say("source loop")).match(/Num = \d+/g)).toEqual(["Num = 4", "Num = 50"]);
    await expect(say("source bad")).rejects.toThrow("bad:3:1: error: the assertion 'Num == 5' does not hold");
    expect(await say()).toBe("one");
    await expect(say("source self")).rejects.toThrow("nested too deeply");
    await expect(say("source lost")).rejects.toThrow("no tag 'nowhere'");
  });

  test.each([
    ["brek Main", "did you mean 'break'?"],
    ["break", "write 'break PLACE [if CONDITION]'"],
    ["break Total", "'Total' is data"],
    ["break 7000", "there is no instruction at 7000"],
    ["break Main if NUMB", "did you mean 'NUM'?"],
    ["delete 3", "there is no breakpoint '3'"],
    ["print 19", "not an octal number"],
    ["print (1", "a ')' is missing"],
    ["print 1/0", "division by zero"],
    ["print T[20]", "beyond the end of 'T'"],
    ["set Main = 1", "is not a register"],
    ["set Num = 200000", "does not fit in the 16 bits"],
    ["step many", "is not a count"],
    ["finish", "outermost"],
    ["x 177777 2", "there is no memory at 200000"],
    ["source absent", "cannot find 'absent'"],
  ])("'%s' is refused", async (command, reason) => {
    await expect(d0()(command)).rejects.toThrow(reason);
  });

  test("help lists the commands, and names complete", async () => {
    const say = d0();
    expect(await say("help")).toMatch(/Running:.*\n {2}watch EXPRESSION.*\n {2}quit/s);
    expect([say.session.completions("brea"), say.session.completions("b TI")]).toEqual([
      ["break", "breakpoints"],
      ["TIMES10"],
    ]);
  });
});

describe("on the MIPS, with its delay slots", async () => {
  const machine = unpackDescription(await mips.choices[0].load());
  const code =
    "li $a0,5; jal twice; nop; back: lui $t0,%hi(cell); sw $a0,%lo(cell)($t0); j quit; nop; twice: jr $ra; addu $a0,$a0,$a0";
  const executable = build(machine, `${code}\n.data; .balign 4; cell: .long 0x01020304`);
  const start = () => open(() => new DescribedProgram(machine, executable));

  test("a call can be stopped in, changed and finished", async () => {
    const say = start();
    expect(await say("break twice", "run", "bt")).toMatch(/#0 0x\w+ <twice>\n#1 0x\w+ <_start\+0x\w+>$/);
    expect(await say("set a0 = a0 + 16", "finish")).toContain("<back>");
    expect(await say("watch cell", "c")).toContain("cell = 0x2a (42), was 0x1020304");
    expect(await say("c")).toContain("exited with status 42");
  });

  test("next steps over it, and memory has the machine's byte order", async () => {
    const say = start();
    expect(await say("next 2")).toContain("<back>");
    expect(await say("p [cell:1]")).toContain("0x1 ");
    await expect(say("x 0")).rejects.toThrow("there is no memory at 0x0");
  });
});
