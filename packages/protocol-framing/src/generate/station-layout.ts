/** The structs of a station and of its node. */
import type { Heading, Program, Routine } from "../code/program.ts";
import { type MemberPlan, type Struct, words } from "../code/records.ts";
import type { Procedure, Variable } from "../procedure.ts";
import type { Decoder } from "./decoder.ts";
import { type Encoder, overheadOf } from "./encoder.ts";
import { longestHeader } from "./fields.ts";

export interface Framer {
  readonly fields: Struct;
  readonly build: Routine;
  readonly decoder: Decoder;
  readonly encoder: Encoder;
}

/** What the code of a station's rules is made from. */
export interface Station extends Framer {
  readonly procedure: Procedure;
  /** The station, and its node if it has one. */
  readonly parameters: Heading["parameters"];
  /** The bytes that may wait for the line. */
  readonly lineSize: number;
}

export function layOutStation(program: Program, procedure: Procedure, framer: Framer): Station {
  const { variables, shared, timers, queue } = procedure;
  const arrays = [...variables, ...shared].map(({ count }) => count ?? 0);
  const [header, data] = [program.protocol.header, Math.max(queue.bytes, ...arrays)];
  const lineSize = 2 * (2 * (longestHeader(header, false) + data) + overheadOf(program.protocol));
  const memberOf = ({ name, bits, count, initial }: Variable): MemberPlan => {
    return { name, type: count ? "byte" : bits > 16 ? "long" : "word", count, note: `at first ${initial}` };
  };
  const group = (name: string, members: readonly MemberPlan[], note?: string): MemberPlan[] =>
    members.length > 0 ? [{ name, type: program.struct(name, members), note }] : [];
  const station = program.struct("station", [
    { name: "state", type: "word", note: "the procedure's state" },
    { name: "signals", type: "word", note: "a bit for each signal given; the caller clears them" },
    { name: "delivered", type: "word", note: "1 if the last call of station_input ended with data" },
    { name: "data_start", type: "word", note: "where in decoder.frame that data begins" },
    { name: "data_length", type: "word", note: "how many bytes it has" },
    { name: "queued", type: "word", note: "how many pieces of data are in the queue" },
    { name: "overflows", type: "word", note: "frames that were lost because too much waited for the line" },
    ...words("head"),
    ...["line_start", "line_end"].map((name) => ({ name, type: "size" }) as const),
    ...group("variables", variables.map(memberOf), "the procedure's variables"),
    ...group(
      "timers",
      timers.map(({ name }) => ({ name, type: "long" })),
    ),
    { name: "encoder", type: framer.encoder.struct, note: "for encode_idle" },
    { name: "outgoing", type: framer.fields },
    { name: "decoder", type: framer.decoder.struct, note: "the frame that last came, and the counts" },
    { name: "lengths", type: "word", count: queue.frames },
    { name: "frame", type: "byte", count: longestHeader(header) + data },
    { name: "line", type: "byte", count: lineSize },
    { name: "queue", type: "byte", count: queue.frames * queue.bytes },
  ]);
  const node = shared.length > 0 ? program.struct("node", shared.map(memberOf)) : null;
  return { ...framer, procedure, lineSize, parameters: node ? { station, node } : { station } };
}
