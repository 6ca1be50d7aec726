import { expect, test } from "vitest";
import { loadMachine } from "../../../tools/machines.ts";
import { simulate } from "../src/index.ts";
import { build } from "./programs.ts";

const [m68k, mips, vax] = ["m68k", "mips", "vax"].map((name) => loadMachine(name));
const [encode, decode] = [(text) => new TextEncoder().encode(text), (bytes) => new TextDecoder().decode(bytes)];

function run(machine, body, options = {}) {
  const output = [];
  const write = (stream, bytes) => output.push(`${stream}:${decode(bytes)}`);
  return { ...simulate(machine, build(machine, body), { write, ...options }), output };
}

const call = (name, ...args) => {
  const moves = args.map((arg, index) => `move.l ${/^%|\(/.test(arg) ? "" : "#"}${arg},%d${index + 1};`);
  return `${moves.join("")} moveq #${m68k.system.calls[name]},%d0; trap #0;`;
};
const giveError = "move.l %d0,%d1; neg.l %d1";

test("the stack starts with argc, argv and an empty environment", () => {
  const body = `${call("write", 2, "8(%sp)", 5)} move.l (%sp),%d1; add.l 12(%sp),%d1; add.l 16(%sp),%d1`;
  expect(run(m68k, body, { args: ["echo", "café"] })).toMatchObject({ status: 2, output: ["2:café"] });
});

test("standard input is read", () => {
  const read = (buffer) => buffer.fill(0x41, 0, 3).indexOf(0);
  expect(run(m68k, call("read", 0, "%sp", 8) + call("write", 1, "%sp", "%d0"), { read }).output).toEqual(["1:AAA"]);
});

test.each([
  [call("write", 3, "%sp", 1), 9],
  [call("write", 0, "%sp", 1), 9],
  [call("write", 1, "%sp", -1), 14],
  [call("read", 0, "quit", 1), 14],
  [call("lseek", 1, 0, 0), 29],
  [call("open", 0, 0), 14],
  [call("open", "4(%sp)", 0), 13],
  [call("unlink", "4(%sp)"), 13],
  ["moveq #11,%d0; trap #0;", 38],
])("%s fails", (body, status) => {
  expect(run(m68k, body + giveError)).toMatchObject({ status, output: [] });
});

test("other systems report a failure in their own way", () => {
  expect(run(mips, "li $v0,4011; syscall; addu $a0,$v0,$a3").status).toBe(90);
  expect(run(vax, "chmk $59; adwc $0,%r0").status).toBe(79);
});

test("brk gives zeroed memory, refuses too much, and takes memory back", () => {
  const [start, grow, shrink] = [
    `${call("brk", 0)} move.l %d0,%a2; lea 8(%a2),%a3;`,
    call("brk", "%a3"),
    call("brk", "%a2"),
  ];
  expect(run(m68k, `${start} ${grow} st (%a2); ${shrink} ${grow} move.b (%a2),%d1`).status).toBe(0);
  expect(run(m68k, `${start} ${call("brk", -16)} cmp.l %a2,%d0; seq %d1`).status).toBe(255);
  expect(run(m68k, `${start} ${grow} ${shrink} st (%a2)`).fault.kind).toBe("unmapped");
});

test("files go through the host, which sees them closed at the end", () => {
  const log = [];
  const contents = new Uint8Array(8).fill(0x2e);
  const file = {
    read: (buffer, position) => buffer.map((_, at) => buffer.fill(contents[position + at], at, at + 1)).length,
    write: (bytes, position) => contents.set(bytes, position) ?? bytes.length,
    size: () => 5,
    close: () => log.push("close"),
  };
  const files = {
    open: (path, mode) => log.push(`${path} ${Object.keys(mode).filter((key) => mode[key])}`) && file,
    unlink: () => "ENOENT",
  };
  const body = `${call("open", "4(%sp)", 0x442)} ${call("write", 3, "4(%sp)", 2)} ${call("lseek", 3, -3, 1)}
    ${call("read", 3, "%sp", 3)} ${call("write", 1, "%sp", 3)} ${call("unlink", "4(%sp)")} ${giveError}`;
  expect(run(m68k, body, { files, args: ["log"] })).toMatchObject({ status: 2, output: ["1:.lo"] });
  expect([log, contents]).toEqual([["log read,write,create,append", "close"], encode(".....lo.")]);
});

test("the time is the host's, or else zero", () => {
  const body = `${call("time", 0)} move.l %d0,%d1`;
  expect([run(m68k, body, { now: () => 77.5 }).status, run(m68k, body).status]).toEqual([77, 0]);
});
