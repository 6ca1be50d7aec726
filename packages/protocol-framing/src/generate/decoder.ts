/** The decoder's struct and its three functions. */
import type { Code } from "../code/code.ts";
import type { Program, Routine } from "../code/program.ts";
import { type Struct, words } from "../code/records.ts";
import type { Discipline } from "./discipline.ts";
import { capacityOf, Receiver } from "./receiver.ts";

export interface Decoder {
  readonly struct: Struct;
  readonly init: Routine;
  readonly decode: Routine;
  receiver(code: Code, decoder: Receiver["decoder"]): Receiver;
}

export function defineDecoder(program: Program, { receiving }: Discipline, fields: Struct, parse: Routine): Decoder {
  const { protocol } = program;
  const { causes } = protocol;
  program.constant("shortest", protocol.shortest);
  program.constant("longest", protocol.longest);
  for (const [index, cause] of causes.entries()) program.constant(`drop_${cause}`, index + 1);

  const struct = program.struct("decoder", [
    { name: "ready", type: "word", note: "1 if the last call of decode ended with a good frame" },
    { name: "length", type: "word", note: "the bytes of that frame, without its check" },
    { name: "cause", type: "word", note: "why a frame was last dropped" },
    ...words("filled"),
    ...receiving.members,
    { name: "frames", type: "long", note: "how many good frames there have been" },
    { name: "dropped", type: "long", count: causes.length + 1, note: "how many were dropped, by cause" },
    { name: "fields", type: fields, note: "the header of the frame that is ready" },
    { name: "frame", type: "byte", count: capacityOf(protocol), note: "the frame, until the next call of decode" },
  ]);
  const receiver: Decoder["receiver"] = (code, decoder) => new Receiver(code, decoder, parse);
  const own = (code: Code): Receiver => receiver(code, code.struct("decoder"));
  const parameters = { decoder: struct };

  const init = program.routine("decoder_init", { parameters, note: "Makes a decoder ready for use." }, (code) => {
    const decoder = code.struct("decoder");
    decoder.clear();
    decoder.inner("fields").clear();
    code.for("cause", causes.length + 1, (cause) => decoder.array("dropped").at(cause).set(0));
    receiving.reset?.(own(code));
  });

  const decode = program.routine(
    "decode",
    {
      parameters: { ...parameters, input: "input", count: "size" },
      result: "size",
      note: "Takes the line's bytes until a good frame is ready or they run out, and gives how many it took.",
    },
    (code) => {
      const input = code.bytes("input");
      own(code).ready.set(0);
      code.return(receiving.decode(own(code), input, code.number("count")).distanceFrom(input));
    },
  );

  const note = "Says that the line has ended, or been lost. A frame that has begun is dropped.";
  program.routine("decode_end", { parameters, note }, (code) => {
    own(code).ready.set(0);
    receiving.abandon(own(code));
    for (const { name } of [{ name: "filled" }, ...receiving.members]) code.struct("decoder").cell(name).set(0);
    receiving.reset?.(own(code));
  });
  return { struct, init, decode, receiver };
}
