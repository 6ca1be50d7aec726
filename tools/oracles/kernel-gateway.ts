/** Sends seeded frames through examples/gateway in both directions at once, with one of them damaged on the way. */
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Description } from "@passloom/machine";
import { simulate } from "@passloom/simulator";
import { consoleFor } from "../../test/kernel/cases.ts";
import { frame, linesOf, seededFrames } from "./framing/support.ts";
import { passloom } from "./support/passloom.ts";
import { projectPath } from "./support/places.ts";
import { firstDifference } from "./support/processes.ts";

/** A UI frame on DLCI 102. */
const header = "186103";
const count = 8;

export async function checkGateway(
  machine: Description,
  flags: readonly string[],
  folder: string,
): Promise<string | null> {
  const at = (name: string): string => join(folder, name);
  mkdirSync(folder);
  await frame("compile", "lapf", ...flags, "-o", at("lapf.o"));
  await passloom([
    ...flags,
    `-I${folder}`,
    projectPath("examples/gateway/gateway.c"),
    at("lapf.o"),
    "-o",
    at("gateway"),
  ]);

  const all = seededFrames(2 * count, 1, 260).map((data) => header + data);
  const sent = [all.slice(0, count), all.slice(count)];
  const inputs: Buffer[] = [];
  for (const frames of sent) {
    writeFileSync(at("frames"), linesOf(frames));
    await frame("encode", "lapf", at("frames"), "-o", at("line"));
    inputs.push(readFileSync(at("line")));
  }
  inputs[0][2] ^= 1;
  sent[0].shift();

  const outputs: number[][] = [[], []];
  const serialLines = inputs.map((input, line) => ({ input, output: (byte: number) => outputs[line].push(byte) }));
  const host = consoleFor("");
  const { status, fault } = simulate(machine, readFileSync(at("gateway")), { ...host, serialLines, maxSteps: 1e8 });
  if (status !== 0) return fault?.message ?? host.outcome(status).stderr;
  for (const [line, bytes] of outputs.entries()) {
    writeFileSync(at("line"), Uint8Array.from(bytes));
    await frame("decode", "lapf", at("line"), "-o", at("frames"));
    const plain = (text: string): string => text.replaceAll(" ", "");
    const difference = firstDifference(plain(readFileSync(at("frames"), "latin1")), plain(linesOf(sent[1 - line])));
    if (difference) return `on line ${line}, ${difference}`;
  }
  return firstDifference(
    host.outcome(status).stdout.split(",", 2).join(","),
    `line 0: ${count - 1} forwarded, 1 damaged`,
  );
}
