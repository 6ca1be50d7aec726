import { InputError } from "@passloom/ir";
import { describe, expect, test } from "vitest";
import { decodeWord, encodeWord } from "../src/format.ts";
import { linkMicrocode, listImage, readMb, writeMb } from "../src/index.ts";
import { Names } from "../src/link/names.ts";
import { Reach } from "../src/link/reach.ts";
import { checkPlacement } from "../src/place/check.ts";
import { encode, place } from "../src/place/place.ts";
import { generate } from "./generate.ts";
import { addressOf, after, assemble, link, run, system } from "./programs.ts";

describe("code placed by hand", () => {
  test.each([
    ["ALU#0", 1],
    ["ALU>=0", 0],
    ["R<0", 1],
  ])("the target for %s has the parity %d", (condition, parity) => {
    const image = link(`RV[r]; LU←r; DBLGOTO[L1,L2,${condition}], LU←r; NOP; L1: NOP; L2: GOTO[.];`);
    expect(addressOf(image, "L1") % 2).toBe(parity);
    expect(addressOf(image, "L2")).toBe(addressOf(image, "L1") ^ 1);
  });

  test("a dispatch goes to the entry that AT placed", () => {
    const entries = [0, 1, 2, 3].map((n) => `D${n}: T←1${n}C, GOTO[.], AT[DLOC,${n}];`).join("");
    for (const target of ["D0", "DLOC"])
      expect(after(`RV[r,1,40]; SET[DLOC,420]; DISPATCH[r,10,4]; DISP[${target}]; ${entries}`, 3)("T")).toBe(0o12);
  });

  test("LOADPAGE leads to another page, and RETURN back", () => {
    const read = after("ONPAGE[3]; LOADPAGE[5]; X: CALL[Y]; T←(ZERO)+T+1, GOTO[.]; ONPAGE[5]; Y: T←6C, RETURN;", 4);
    expect(["X", "Y"].map((name) => addressOf(read.processor.image, name) >> 8)).toEqual([3, 5]);
    expect(read("T")).toBe(7);
  });

  test.each([
    ["DBLGOTO[X,Y,ALU#0]; DBLGOTO[X,Z,ALU>=0]; X: NOP; Y: NOP; Z: NOP;", "impossible placement"],
    ["CALL[X]; CALL[X]; X: RETURN;", "impossible placement"],
    ["GOTO[X,ALU#0]; NOP; X: CALL[X];", "impossible placement"],
    ["ONPAGE[1]; GOTO[X]; ONPAGE[2]; X: RETURN;", "with no LOADPAGE just before it"],
    ["LOADPAGE[1]; GOTO[X]; ONPAGE[2]; X: RETURN;", "sends this branch to page 1"],
    ["NOP, AT[5]; RETURN, AT[5];", "must both be at 5"],
    ["CALL[.], AT[5];", "at an even address"],
    ["GOTO[X,CARRY]; NOP, AT[2]; X: RETURN, AT[5];", "needs it at 3"],
    ["DISP[X]; X: RETURN;", "needs an AT"],
    ["REPEAT[401,ILC[NOP]];", "must share a page"],
    ["ONPAGE[2]; REPEAT[401,ILC[RETURN]];", "page 2 is too full"],
    ["AUTOPAGE; LOADPAGE[1]; RETURN;", "LOADPAGE is not allowed"],
  ])("%s is refused", (text, reason) => {
    expect(() => link(text)).toThrow(reason);
  });

  test("may fill every word of the store", () => {
    const pages = Array.from({ length: 16 }, (_, page) => `ONPAGE[${page.toString(8)}]; REPEAT[377,ILC[NOP]]; RETURN;`);
    expect(link(pages.join("").replace("RETURN", "RETURN, AT[0]")).used).toBe(4096);
  });
});

describe("linking", () => {
  test("binds names across modules, and drops what nothing reaches", () => {
    const main = `AUTOPAGE; RV[p,2]; RV[x,4]; WEAK["absent"];
      p←LOW["table",1]; PFETCH1[p,x,0]; T←LOW["absent"]; x←(x)+T; LU←x, APC&APCTASK←x; RETURN;
      ROUTINE["f_1"]; .X: T←52C, GOTO[EXIT]; ROUTINE["unused"]; GOTO["nowhere"];`;
    const library = `AUTOPAGE; BLOCK["idle"]; SPACE[100]; BLOCK["table",4]; WORDS[0]; POINTER["f_1"];
      ROUTINE["f_1"]; .X: T←1C, GOTO[EXIT]; ${system}`;
    const image = linkMicrocode([assemble(main)], { library: [JSON.parse(JSON.stringify(assemble(library)))] });
    expect(run(image).status).toBe(42);
    const names = image.symbols.filter(({ memory }) => memory !== "RM").map(({ name }) => name);
    expect(names.sort()).toEqual([".X", "EXIT", "f_1", "table"]);
  });

  test("a weak definition yields", () => {
    const image = link(`AUTOPAGE; GOTO[F]; WEAK[F]; F: T←1C, GOTO[EXIT]; ${system}`, "AUTOPAGE; F: T←2C, GOTO[EXIT];");
    expect(run(image).status).toBe(2);
  });

  test.each([
    [
      ["GOTO[ELSEWHERE];", "ELSEWHER: RETURN;"],
      /m0.mc:1:1: error: undefined reference to 'ELSEWHERE'[\s\S]*did you mean/,
    ],
    [["X: RETURN;", "X: RETURN;"], "'X' is defined twice"],
    [["GOTO[X]; BLOCK[X]; WORDS[1];"], "'X' is data"],
    [["RV[r,1,1]; RETURN;", "RV[r,1,2]; RETURN;"], "another initial value"],
    [[""], "no instructions"],
  ])("%j is refused", (texts, reason) => {
    expect(() => link(...texts)).toThrow(reason);
  });

  test("a program that is too large gets a list of its largest functions", () => {
    const routine = (name, size) => `ROUTINE[${name}]; REPEAT[${size.toString(8)},ILC[NOP]];`;
    const text = `AUTOPAGE; ${routine("small", 100)} ${routine("huge", 3000)} ${routine("large", 1000)} RETURN;`;
    expect(() => link(text)).toThrow(
      /does not fit in the control store[\s\S]*3000 {2}HUGE\n +1001 {2}LARGE\n +100 {2}SMALL/,
    );
  });
});

describe("generated programs", () => {
  test.each([
    [1, 500, 30],
    [2, 1200, 400],
    [3, 2000, 90],
  ])("seed %d, of %d instructions, runs as it should", (seed, size, typical) => {
    const { text, printed, status } = generate(seed, size, typical);
    expect(run(link(text))).toMatchObject({ fault: null, status, bytes: printed });
  });

  test("one that fills 95% of the store, before any word is added, is placed, checked and run", () => {
    const { text, printed, status } = generate(4, 3930);
    const image = link(text);
    const statements = new Set(image.positions.filter(Boolean).map(({ line, column }) => `${line}:${column}`));
    expect(statements.size).toBeGreaterThanOrEqual(0.95 * 4096);
    expect(run(image)).toMatchObject({ fault: null, status, bytes: printed });
  });
});

describe("the checker", () => {
  const modules = [assemble(generate(5, 600).text)];
  const reach = new Reach(modules, new Names(modules, 1));
  reach.step(0, 0).isAddressed = true;
  const steps = reach.finish();
  const store = encode(place(steps));

  test("notices a change to the branch or the operation of any word", () => {
    checkPlacement(steps, store);
    for (const [address, bits] of store.words.entries()) {
      if (bits === undefined || address % 5 !== 0) continue;
      const word = decodeWord(bits);
      const changed =
        address % 2 === 0 && word.jc !== 6 ? { ja: word.ja ^ 0x80 } : { operation: word.operation ^ 0x100 };
      const words = store.words.with(address, encodeWord({ ...word, ...changed }));
      expect(() => checkPlacement(steps, { ...store, words }), `${address}`).toThrow("the placement is wrong");
    }
  });
});

describe("the .MB file", () => {
  const image = link(`RV[r,1,5]; X: T←HIGH[D], GOTO[X]; BLOCK[D]; WORDS[1,0,3]; SPACE[2];`);

  test("holds the whole image, and says whose layout it has", () => {
    const bytes = writeMb(image);
    const copy = readMb(bytes, "a.mb");
    expect({ ...copy, positions: null, symbols: new Set(copy.symbols) }).toEqual({
      ...image,
      positions: null,
      symbols: new Set(image.symbols),
    });
    expect(listImage(copy)).toBe(listImage(image));
    expect(new TextDecoder().decode(bytes)).toContain("Passloom's own word layout");
  });

  test("is refused wherever it is cut short", () => {
    const bytes = writeMb(image);
    for (let length = 0; length < bytes.length; length++)
      expect(() => readMb(bytes.slice(0, length), "a.mb")).toThrow("'a.mb' is not");
  });
});

test("tangled programs, partly placed by hand, are either refused with a reason or placed as the checker wants", () => {
  let state = 1;
  const below = (bound) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
  let placed = 0;
  for (let round = 0; round < 20; round++) {
    const size = round % 4 === 0 ? 700 : 30;
    const label = () => `L${below(size)}`;
    const automatic = [
      ...Array(8).fill(() => "T←(r)+T"),
      () => `GOTO[${label()},R<0], LU←r`,
      () => `DBLGOTO[${label()},${label()},R ODD], LU←r`,
      () => `LU←r; GOTO[${label()},ALU=0]`,
      () => `CALL[${label()}]`,
      () => `T←LOW[${label()}], GOTO[${label()}]`,
      () => `DISPATCH[r,17,1]; DISP[.+1]; CALL[${label()}], DISPTABLE[2]; GOTO[${label()}]`,
      () => "TASK; NOP",
      () => "CORETURN",
    ];
    const byHand = [
      () => `GOTO[${label()}], AT[${below(4096).toString(8)}]`,
      () => `ONPAGE[${below(8)}]; LOADPAGE[${below(8)}]; AUTOPAGE; GOTO[${label()}]`,
      () => `TITLE; DBLGOTO[${label()},${label()},R<0], LU←r; AUTOPAGE`,
      () => `TITLE; LOADPAGE[${below(8)}]; DBLGOTO[${label()},${label()},R<0], LU←r; AUTOPAGE`,
      () => `TITLE; CALL[${label()}]; AUTOPAGE`,
    ];
    const statement = (kinds = below(size) < 2 ? byHand : automatic) => kinds[below(kinds.length)]();
    const text = `AUTOPAGE; RV[r]; ${Array.from({ length: size }, (_, n) => `L${n}: ${statement()};`).join("\n")}`;
    try {
      link(text);
      placed++;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  expect(placed).toBeGreaterThan(10);
});
