/** The second front end: turns a link protocol into IR for its decoder, its encoder and, if it has one, its station. */
import { defineUnitPass, type PassContext, stateWith, type Target } from "@passloom/ir";
import { Program } from "./code/program.ts";
import { bitStuffing } from "./generate/bit-stuffing.ts";
import { defineBuild } from "./generate/build.ts";
import { byteStuffing } from "./generate/byte-stuffing.ts";
import { defineDecoder } from "./generate/decoder.ts";
import type { Discipline } from "./generate/discipline.ts";
import { defineEncoder } from "./generate/encoder.ts";
import { defineFields } from "./generate/fields.ts";
import { defineParse } from "./generate/parse.ts";
import { defineStation } from "./generate/station.ts";
import { synchronous } from "./generate/synchronous.ts";
import type { Protocol } from "./protocol.ts";

/** A protocol that has been read. The names that the code exports begin with `prefix`. */
export interface ProtocolUnit {
  readonly form: "protocol";
  readonly protocol: Protocol;
  readonly prefix: string;
}

export const compileProtocol = defineUnitPass<unknown, ProtocolUnit>({
  name: "compile-protocol",
  summary: "Turns a link protocol into IR; 'passloom frame' runs it in place of the C parser",
  requires: stateWith({ form: "protocol" }),
  ensures: { form: "ir" },
  runUnit: (unit, { target, goal }) => programOf(unit, target, goal).module,
});

export function programOf({ protocol, prefix }: ProtocolUnit, target: Target, goal: PassContext["goal"]): Program {
  const program = new Program(protocol, prefix, target, goal);
  const discipline = disciplineOf(protocol);
  const fields = defineFields(program);
  const parse = defineParse(program, fields);
  const build = defineBuild(program, fields);
  const decoder = defineDecoder(program, discipline, fields, parse);
  const encoder = defineEncoder(program, discipline);
  if (protocol.procedure) defineStation(program, protocol.procedure, { fields, build, decoder, encoder });
  return program;
}

function disciplineOf({ line }: Protocol): Discipline {
  if (line.kind === "bit-stuffed") return bitStuffing(line);
  return line.kind === "byte-stuffed" ? byteStuffing(line) : synchronous(line);
}
