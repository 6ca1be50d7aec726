/** The encoder's struct and functions, and the steps that the disciplines share. */
import type { Code } from "../code/code.ts";
import { Cursor, type Pointer } from "../code/places.ts";
import type { Heading, Program, Routine } from "../code/program.ts";
import { type MemberPlan, type Struct, words } from "../code/records.ts";
import { not, type Operand, type Term } from "../code/term.ts";
import { bytesOf, inRegister } from "../crc.ts";
import type { Protocol } from "../protocol.ts";
import { inLineOrder } from "./bit-order.ts";
import { checkBytes, registerWidth, updated } from "./check.ts";
import type { Discipline, Sender } from "./discipline.ts";

export interface Encoder {
  readonly struct: Struct;
  readonly init: Routine;
  readonly encode: Routine;
  readonly end: Routine;
}

/** A frame of n bytes takes at most 2n on the line, and these. */
export function overheadOf({ line, check }: Protocol): number {
  return 2 * bytesOf(check) + (line.kind === "synchronous" ? line.syncs : 0) + 8;
}

export function defineEncoder(program: Program, { sending }: Discipline): Encoder {
  const { check } = program.protocol;
  program.constant("overhead", overheadOf(program.protocol));
  const checking: MemberPlan[] = check
    ? [
        { name: "crc", type: registerWidth(check) },
        { name: "check", type: "byte", count: bytesOf(check) },
      ]
    : [];
  const members = [{ name: "written", type: "size" } as const, ...words("is_open"), ...sending.members, ...checking];
  const struct = program.struct("encoder", members);

  function writer(name: string, note: string, given: Heading["parameters"], body: (sender: Sender) => void): Routine {
    const parameters = { encoder: struct, ...given, output: "output" } as const;
    return program.routine(name, { parameters, result: "size", note }, (code) => {
      const written = code.struct("encoder").cell("written");
      written.set(0);
      body(senderOf(code));
      code.return(written);
    });
  }

  function open(outer: Sender): void {
    outer.code.if(not(outer.encoder.cell("is_open")), () =>
      callSender(outer, "open_frame", {}, (sender) => {
        sender.encoder.cell("is_open").set(1);
        if (check) sender.encoder.cell("crc").set(inRegister(check, check.initial));
        sending.open(sender);
      }),
    );
  }

  const heading = { parameters: { encoder: struct }, note: "Makes an encoder ready for use." };
  const init = program.routine("encoder_init", heading, (code) => code.struct("encoder").clear());
  const note = "Encodes a piece of a frame, which it opens if need be. Each of these gives how many bytes it wrote.";
  const encode = writer("encode", note, { data: "input", count: "size" }, (sender) => {
    open(sender);
    sending.data(sender, sender.code.bytes("data"), sender.code.number("count"));
  });
  const end = writer("encode_end", "Sends the check, and closes the frame.", {}, (sender) => {
    open(sender);
    sending.close(sender);
    sender.encoder.cell("is_open").set(0);
  });
  writer("encode_abort", "Ends the open frame so that the receiver drops it.", {}, (sender) => {
    sender.code.if(sender.encoder.cell("is_open"), () => sending.abort(sender));
    sender.encoder.cell("is_open").set(0);
  });
  writer("encode_idle", "Writes one byte of what the line carries between frames.", {}, sending.idle);
  return { struct, init, encode, end };
}

function senderOf(code: Code): Sender {
  return { code, encoder: code.struct("encoder"), output: code.bytes("output") };
}

/** Calls a function on the encoder, its output and some words, which is defined when it is first called. */
export function callSender(
  { code, encoder, output }: Sender,
  name: string,
  args: Readonly<Record<string, Operand>>,
  body: (inner: Sender, ...args: Term[]) => void,
): void {
  const names = Object.keys(args);
  const parameters: Heading["parameters"] = {
    encoder: encoder.struct,
    output: "output",
    ...Object.fromEntries(names.map((each) => [each, "word"])),
  };
  const routine = code.program.routine(name, { parameters }, (code) =>
    body(senderOf(code), ...names.map((each) => code.number(each))),
  );
  code.call(routine, encoder, output, ...Object.values(args));
}

/** Calls the function that stuffs bytes. Its body writes through a cursor. */
export function callStuffer(
  { code, encoder, output }: Sender,
  data: Pointer,
  count: Operand,
  body: (inner: Sender, data: Pointer, count: Term, out: Cursor) => void,
): void {
  const parameters = { encoder: encoder.struct, output: "output", data: "input", count: "size" } as const;
  const routine = code.program.routine("stuff", { parameters }, (code) => {
    const inner = senderOf(code);
    const written = inner.encoder.cell("written");
    const out = new Cursor("out", inner.output.plus(written));
    body(inner, code.bytes("data"), code.number("count"), out);
    written.set(out.distanceFrom(inner.output));
  });
  code.call(routine, encoder, output, data, count);
}

/** Sends a character as it is. */
export function putCharacter(outer: Sender, character: Operand): void {
  callSender(outer, "put_character", { character }, ({ code, encoder, output }, character) => {
    output.at(encoder.cell("written")).set(inLineOrder(code, character));
    encoder.cell("written").add(1);
  });
}

export function addToCheck({ code, encoder }: Sender, data: Pointer, count: Operand): void {
  const { check } = code.program.protocol;
  if (check) encoder.cell("crc").set(updated(code, check, encoder.cell("crc"), data, count));
}

/** Gives the check's bytes to `send`, if there is a check. */
export function sendCheck({ code, encoder }: Sender, send: (bytes: Pointer, count: number) => void): void {
  const { check } = code.program.protocol;
  if (!check) return;
  const bytes = encoder.array("check");
  for (const [index, byte] of checkBytes(code, check, encoder.cell("crc")).entries()) bytes.at(index).set(byte);
  send(bytes, bytesOf(check));
}
