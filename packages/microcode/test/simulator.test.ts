import { describe, expect, test } from "vitest";
import { simulateMicrocode } from "../src/index.ts";
import { after, link, run, system } from "./programs.ts";

const registers = `RV[rbaseEven,10]; RV[rbaseOdd,11]; RV[rsrc2,12]; RV[next,13]; RV[rsrc4,14]; RV[after4,15];
  RV[rbaseEven2,20]; RV[rbaseOdd2,21]; RV[rtmp]; BLOCK[cells,4]; WORDS[5,6,7,10];`;
const outcome = (statements) => run(link(`${registers}\n${statements}\nGOTO[EXIT]; ${system}`), 100);
const setUp = "rbaseOdd←1C; rbaseEven←LOW[cells];";

describe("the manual's memory sequences", () => {
  test.each([
    [`${setUp} PFetch2[rbaseEven,rsrc2]; t←rsrc2;`, 5],
    [`${setUp} PFetch4[rbaseEven,rsrc4]; t←rsrc4;`, 5],
    [`${setUp} PFetch2[rbaseEven,rsrc2]; rbaseOdd2←1C; rtmp←t; PFetch2[rbaseEven2,rsrc2]; t←rsrc2;`, 0],
    [`${setUp} PFetch4[rbaseEven,rsrc4,2]; t←after4;`, 6],
    [`${setUp} t←3C; PFetch1[rbaseEven,rsrc2]; t←rsrc2;`, 8],
    [`${setUp} PFetch1[rbaseEven,rsrc2]; nop; lu←rsrc2, STKP←rsrc2; t←STKP;`, 0xfa],
    [`${setUp} PFetch2[rbaseEven,next]; t←next; t←rsrc4;`, 6],
    [`${setUp} nop; PFetch1[rbaseEven,rsrc2]; PStore1[rbaseEven,rsrc2,1]; PFetch1[rbaseEven,next,1]; t←next;`, 5],
  ])("%s is good", (statements, status) => {
    expect(outcome(statements)).toMatchObject({ status, fault: null });
  });

  test.each([
    ["rbaseEven←20C; rbaseOdd←1C; PFetch2[rbaseEven,rsrc2];", "hazard 1: the odd base register RBASEODD"],
    ["rsrc2←3C; PStore2[rbaseEven,rsrc2];", "hazard 2: RSRC2"],
    ["next←3C; PStore2[rbaseEven,rsrc2];", "hazard 2: NEXT"],
    ["rtmp←3C; PFetch2[rbaseEven,rsrc2]; t←rtmp;", "hazard 3: RTMP"],
    ["t←3C; PStore2[rbaseEven,rsrc2]; rtmp←t;", "hazard 3: T"],
    ["rtmp←3C; PFetch1[rbaseEven,rsrc2]; PFetch1[rbaseEven,next]; t←rtmp;", "hazard 3: RTMP"],
    ["t←3C; PFetch1[rbaseEven,rsrc2]; PFetch1[rbaseEven,next];", "hazard 3: T"],
    ["PFetch2[rbaseEven,next]; t←rsrc4;", "hazard 4: RSRC4"],
    ["PFetch1[rbaseEven,rsrc2]; nop; LOADTIMER[rsrc2];", "hazard 5: RSRC2"],
    ["PFetch1[rbaseEven,rsrc2]; nop; APCTASK&APC←rsrc2; RETURN;", "hazard 5: RSRC2"],
  ])("%s is bad", (statements, message) => {
    const { status, fault } = outcome(statements);
    expect([status, fault.kind]).toEqual([null, "hazard"]);
    expect(fault.message).toContain(message);
    expect(fault.message).toContain("(m0.mc:3)");
  });
});

test.each([
  ["nop; SKIP[ALU=0]; nop;", "had no ALU operation"],
  ["lu←rtmp; PFetch1[rbaseEven,rsrc2]; SKIP[ALU=0]; nop;", "had no ALU operation"],
  ["lu←rtmp; SKIP[CARRY]; nop;", "needs an addition or subtraction"],
  ["SKIP[R<0]; nop;", "addresses no register"],
  ["SKIP[MB]; nop;", "the condition MB"],
  ["RETURN;", "there is no link"],
  ["CALL[.+2]; RETURN; RETURN;", "there is no link"],
  ["DISPATCH[rtmp,17,1]; nop; DISP[.+1]; nop, AT[20];", "just after a DISPATCH"],
  ["rtmp←7400C; APC&APCTASK←rtmp; RETURN;", "no instruction at this address, at 7400"],
  ["t←(rtmp) SALUFOP T;", "SALUF"],
  ["t←WFA[rtmp];", "WFA"],
  ["READMAP[rbaseEven,rsrc2];", "READMAP"],
  ["PFetch1[rbaseEven,STACK];", "the stack"],
  ["rbaseOdd←100000C; nop; PFetch1[rbaseEven,rsrc2];", "must be zero"],
  ["rbaseOdd←400C; nop; PFetch1[rbaseEven,rsrc2];", "no memory at 200000"],
  ["RV[port,70]; PFetch1[port,rsrc2,7];", "no device answers"],
  ["SETFAULT;", "SETFAULT stopped the machine"],
  ["GOTO[.];", "still running after"],
])("%s stops", (statements, message) => {
  expect(outcome(statements).fault.message).toContain(message);
});

test("running off the end of a file stops", () => {
  expect(run(link("T←1C;")).fault.message).toContain("past the last instruction");
});

test("the conditions, and a carry into a second word, agree with arithmetic", () => {
  const corners = [0, 1, 0x7fff, 0x8000, 0xffff];
  const signed = (value) => (value << 16) >> 16;
  for (const [operator, sign] of [
    ["+", 1],
    ["-", -1],
  ]) {
    const tests = ["ALU=0", "ALU<0", "CARRY", "OVF"].map(
      (condition, bit) =>
        `LU←(a)${operator}T; SKIP[${condition}]; GOTO[.+2]; flags←(flags) OR (${(1 << bit).toString(8)}C);`,
    );
    const rest = `T←b; ${tests.join("")} LU←(a)${operator}T; FREEZERESULT; high←(high)${operator}T, USECOUTASCIN; GOTO[.];`;
    for (const a of corners) {
      for (const b of corners) {
        const read = after(`RV[a,1,${a.toString(8)}]; RV[b,2,${b.toString(8)}]; RV[flags]; RV[high]; ${rest}`, 20);
        const exact = a + sign * b;
        const carries = sign > 0 ? exact > 0xffff : exact >= 0;
        const flags = [signed(exact) === 0, signed(exact) < 0, carries, signed(a) + sign * signed(b) !== signed(exact)];
        expect(read("FLAGS")).toBe(flags.reduce((bits, flag, bit) => bits | (flag << bit), 0));
        expect(read("HIGH")).toBe((sign * b + (exact >> 16)) & 0xffff);
      }
    }
  }
});

test("an instruction waits for a fetch only if it uses the register", () => {
  const cycles = (register) => after(`${registers} PFetch1[rbaseEven,rsrc2]; t←${register};`, 2).processor.cycles;
  expect([cycles("rtmp"), cycles("rsrc2")]).toEqual([4, 14]);
});

test("a notify goes to an address in another task, which has its own T and registers", () => {
  const text = `RV[rtemp,0]; rtemp←T←20C; rtemp←(rtemp) OR (160000C); APCTASK&APC←(rtemp); RETURN;
    SETTASK[16]; RV[own,40]; L1: own←T←7C, AT[20], GOTO[.];`;
  const { processor } = after(text, 5);
  expect([processor.sequencer.task, processor.t[0], processor.t[14], processor.registers[0o340]]).toEqual([
    14, 16, 7, 7,
  ]);
});

describe("a task that wakes takes over at a RETURN", () => {
  const program = (wait) => `AUTOPAGE; RV[where,1,40020]; RV[count,2,100];
    CALL[notify]; loop: ${wait} count←(count)-1; GOTO[loop,ALU#0]; GOTO[.];
    notify: APCTASK&APC←where; RETURN; back: RETURN; stay: USECTASK; RETURN;
    SETTASK[4]; RV[port,0,177773]; RV[high]; RV[period,,50]; RV[ticks];
    tick: PSTORE1[port,period,0], AT[20]; ticks←(ticks)+1, CALL[.+2]; GOTO[tick]; RETURN;`;

  test.each(["CALL[back];", "NOP, TASK; NOP;"])("%s", (wait) => {
    const read = after(program(wait), 500);
    expect(read("COUNT")).toBe(0);
    expect(read("TICKS")).toBeGreaterThan(10);
  });

  test("but not after USECTASK", () => {
    expect(after(program("CALL[stay];"), 500)("TICKS")).toBe(1);
  });
});

test("CORETURN swaps the link with the next instruction", () => {
  const text = "CALL[co]; T←(ZERO)+T+1, CORETURN; GOTO[.]; co: T←5C, CORETURN; T←(ZERO)-T, RETURN;";
  expect(() => link(text)).toThrow("impossible placement");
  expect(after(`AUTOPAGE; ${text}`, 7)("T")).toBe(0x10000 - 6);
});

test("the console copies its input", () => {
  const image = link(`RV[port,70]; RV[byte,1]; AUTOPAGE;
    next: PFETCH1[port,byte,4]; T←byte, GOTO[EXIT,R<0]; CALL[PUT]; GOTO[next]; ${system}`);
  const [input, output] = [[104, 105], []];
  const { status } = simulateMicrocode(image, {
    read: () => input.shift() ?? -1,
    write: (_, bytes) => output.push(...bytes),
  });
  expect([status, output]).toEqual([255, [104, 105]]);
});
