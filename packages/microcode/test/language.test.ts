import { describe, expect, test } from "vitest";
import { assembleMicrocode, Disassembler } from "../src/index.ts";
import { addressOf, after, assemble, link } from "./programs.ts";

const registers = "RV[rtemp,1,123456]; RV[base,2]; RV[odd,3]; RV[quad,4];";

describe("the manual's statements", () => {
  // With rtemp = 123456 and T = 21.
  test.each([
    ["T ← (rtemp) + T", 0o123477, 0o123456],
    ["rtemp ← (rtemp) + T", 0o21, 0o123477],
    ["T ← rtemp ← (rtemp) + T", 0o123477, 0o123477],
    ["T ← (LDF[rtemp, 14, 4]) + T", 0o37, 0o123456],
    ["rtemp ← (RHMASK[rtemp]) XOR T", 0o21, 0o77],
    ["rtemp ← (rtemp) + (377C)", 0o21, 0o124055],
    ["rtemp ← (rtemp) + (177400C)", 0o21, 0o123056],
    ["T ← (zero) + T + 1", 0o22, 0o123456],
  ])("%s is legal", (statement, t, rtemp) => {
    for (const text of [statement, statement.replaceAll("←", "_")]) {
      const read = after(`${registers} T←21C; ${text};`, 2);
      expect([read("T"), read("RTEMP")]).toEqual([t, rtemp]);
    }
  });

  // With STKP = 77, which holds 5; and 60 holds 6.
  test.each([
    ["STKP←rtemp", 0o77, 1],
    ["t←STKP", 0o77, 0o300],
    ["t←STACK", 0o77, 5],
    ["t←STACK&+1", 0o60, 5],
    ["t←STACK&-1", 0o76, 5],
    ["t←STACK&-3", 0o74, 5],
    ["STACK&+1←t; t←STACK", 0o60, 1],
  ])("%s is legal", (statement, stkp, t) => {
    const text = `RV[rtemp,1,77]; RV[top,77,5]; RV[bottom,60,6]; T←1C; STKP←rtemp; ${statement};`;
    const read = after(text, 2 + statement.split(";").length);
    expect([read.processor.stkp, read("T")]).toEqual([stkp, t]);
  });

  test.each([
    ["rtemp ← rtemp + T", "the A operand needs parentheses"],
    ["T ← rtemp + (1C)", "RTEMP+B is undefined: the A operand needs parentheses"],
    ["T ← T + (37C)", "T+B is undefined: two sources for the B bus"],
    ["rtemp ← (rtemp) + (177777C)", "illegal constant"],
    ["rtemp ← (rtemp) + (770C)", "wholly in the left byte or wholly in the right"],
    ["T ← (LDF[rtemp, 14, 4]) + (37C)", "the F fields are used twice"],
    ["rtemp ← RSH[rtemp, 1] AND (2C)", "the F fields are used twice"],
    ["T ← (RHMASK[T])", "not on the A bus"],
    ["rtemp ← T + 1", "the ALU has no function B+1"],
    ["STKP←t", "loads from the A bus"],
    ["STKP←(37C)", "constants are on the B bus"],
    ["rtemp ← (base) + (T)", "only one register"],
    ["T ← -1C", "may not be negative"],
  ])("%s is illegal", (statement, reason) => {
    expect(() => assemble(`${registers}\n${statement};`)).toThrow(/^test.mc:2:1: error/);
    expect(() => assemble(`${registers}\n${statement};`)).toThrow(reason);
  });

  test("the first sample turns 4 into 40", () => {
    const text = `TITLE[Sample1]; RV[RNum]; RV[RTemp];
      INIT: RNum ← (4C); START: T ← RNum; RTemp ← T; RTemp ← LSH[RTemp, 3]; RNum ← LSH[RNum, 1];
      T ← RTemp; RNum ← (RNum) + T; GOTO[START]; END.`;
    expect([after(text, 8)("RNUM"), after(text, 15)("RNUM")]).toEqual([40, 400]);
  });

  test("so does the second", () => {
    const text = `TITLE[Sample2]; RV[RNum]; RV[RTemp];
      INIT: T ← RNum ← (4C); TIMES10: RTemp ← T; T ← RTemp ← LSH[RTemp, 3]; RNum ← (LSH[RNum, 1]) + T;
      GOTO[TIMES10]; END.`;
    expect(after(text, 5)("RNUM")).toBe(40);
  });
});

test.each([
  ["T←200000C", "more than 16 bits"],
  ["T←19C", "numbers are octal"],
  ["T←T-(rtemp)", "has no B-A"],
  ["T←LDF[rtemp,14,5]", "runs past bit 17"],
  ["T←LSH[rtemp,0]", "by 1 to 17 bits"],
  ["T←RSH[RSH[rtemp,1],1]", "takes one register"],
  ["DISPATCH[rtemp,0,5]", "1 to 4 bits"],
  ["LOADPAGE[10], GOTO[.,OVF]", "F fields are used twice"],
  ["T←(rtemp)+T, USECOUTASCIN, FREEZERESULT", "F fields are used twice"],
  ["GOTO[.], RETURN", "only one branch"],
  ["GOTO[x], GOTO[y]", "only one branch"],
  ["GOTO[.,rtemp]", "'RTEMP' is not a branch condition"],
  ["GOTO[.,CARRY,R<0]", "only one condition"],
  ["GOTO[.-2]", "outside this file"],
  ["CALL[x,CARRY]", "cannot be conditional"],
  ["TASK; GOTO[.]", "no branch clause"],
  ["PFETCH1[odd,quad]", "named by the even one"],
  ["PFETCH1[base,quad,20]", "a displacement is 0 to 17"],
  ["PFETCH1[base,nothing]", "'NOTHING' is not the name of a register"],
  ["PFETCH1[base,quad], T←1C", "one ALU operation, or else one memory reference"],
  ["RV[first,0]; PFETCH1[base,first]", "means the stack"],
  ["SETTASK[4]; T←rtemp", "task 4 cannot reach register 1"],
  ["SETTASK[1]; PSTORE1[base,quad]", "task 1 cannot reach"],
  ["nothing←T", "NOTHING is not a register"],
  ["WORDS[1]", "must follow a BLOCK"],
  ["BLOCK[x]; SPACE[177000]; SPACE[177000]", "does not fit in main memory"],
])("%s is refused", (statement, reason) => {
  expect(() => assemble(`${registers} ${statement};`)).toThrow(reason);
});

test("every shift, cycle and field does what its name says", () => {
  const value = 0o123456;
  const cases = [
    ["RHMASK[rtemp]", value & 0xff],
    ["LHMASK[rtemp]", value & 0xff00],
  ];
  for (let n = 1; n <= 16; n++) {
    const count = n.toString(8);
    for (let at = 0; at + n <= 16; at++)
      cases.push([`LDF[rtemp,${at.toString(8)},${count}]`, (value >> (16 - at - n)) % 2 ** n]);
    if (n === 16) continue;
    cases.push([`RSH[rtemp,${count}]`, value >> n], [`RCY[rtemp,${count}]`, (value >> n) | (value << (16 - n))]);
    cases.push([`LSH[rtemp,${count}]`, value << n], [`LCY[rtemp,${count}]`, (value << n) | (value >> (16 - n))]);
  }
  const read = after(registers + cases.map(([source]) => `T←${source};`).join(""), 0);
  for (const [source, expected] of cases) {
    read.processor.step();
    expect(read("T"), source).toBe(expected & 0xffff);
  }
});

test("parameters, constants, synonyms, REPEAT and DATA", () => {
  const text = `MP[low,3]; SP[sum,low,4]; MC[mask,sum,10]; NMC[rest,377]; RV[a,,sum,1]; RV[b]; RM[alias,IP[b]];
    alias←mask; b←(b) OR (rest); SET[n,0]; REPEAT[3, ILC[(a←(a)+(ADD[n]C), SET[n,ADD[n,1]])]]; T←IP[b]C, GOTO[.];
    DATA[(table: LH[sum] RH[b], AT[100,1])];`;
  const read = after(text, 6);
  expect(["A", "B", "T"].map(read)).toEqual([8 + 1 + 2 + 3, 0o177417, 1]);
  expect(read.processor.image.words[0o101]).toBe(7 * 2 ** 20 + 16);
});

test("the words that we add to the language, and A, B and C, can name registers", () => {
  expect(after("RV[a]; RV[b]; RV[c]; RV[high]; T←c←5C; high←T;", 2)("HIGH")).toBe(5);
});

test("INSERT keeps the case of a name, and the language itself may be inserted", () => {
  const insert = (name) => (name === "My_Defs" ? { path: name, text: "RV[r,5];" } : null);
  const module = assembleMicrocode({ path: "a.mc", text: "insert[d0lang]; insert[My_Defs]; T←r;" }, { insert });
  expect(module.registers).toEqual([{ name: "R", address: 5 }]);
});

test.each([
  "T←RTEMP←(LDF[RTEMP,3,5]) AND NOT T",
  "LU←(RTEMP)+(177400C)+1",
  "RTEMP←(ZERO)-T",
  "RTEMP←T",
  "T←STACK&-2",
  "STACK&+1←17C",
  "LU←RTEMP, APC&APCTASK←RTEMP",
  "T←(RTEMP)-T-1, USECOUTASCIN",
  "DISPATCH[RTEMP,14,4]",
  "PFETCH4[BASE,QUAD,14]",
  "PSTORE1[BASE,RTEMP], FREEZERESULT",
  "IOFETCH20[BASE,21]",
  "INPUT[QUAD,3]",
  "SALUF←T",
  "T←MNBR",
])("%s disassembles as itself", (statement) => {
  const image = link(`${registers} X: ${statement}, GOTO[X];`);
  expect(new Disassembler(image).statementAt(addressOf(image, "X"))).toBe(`${statement}, GOTO[X]`);
});
