/** `passloom frame`: link protocols. */
import { suggestion } from "@passloom/ir";
import { parseFlags, UsageError } from "../flags/flag-table.ts";
import { type FrameCommand, FrameOptions, frameCommands, frameFlags } from "../flags/frame-flags.ts";
import { Catalogue } from "../framing/find-protocol.ts";
import { decodeStream, encodeStream } from "../framing/streams.ts";
import { withStreams } from "../node/file-streams.ts";
import type { NodeHost } from "../node/node-host.ts";
import { writeOutputs } from "../node/outputs.ts";
import { write } from "../node/streams.ts";

const mostOperands: Readonly<Record<FrameCommand, number>> = { list: 0, encode: 2, decode: 2, compile: 1, link: 1 };

export async function frame([name, ...args]: readonly string[], host: NodeHost): Promise<number> {
  const command = frameCommands.find((each) => each === name);
  if (!command) {
    const hint = suggestion(name ?? "", frameCommands) ?? `use ${frameCommands.join(", ")}`;
    throw new UsageError(name === undefined ? "'frame' needs a command" : `'frame' has no command '${name}'`, hint);
  }
  const options = new FrameOptions();
  parseFlags(args, frameFlags(command), options, (operand) => options.operands.push(operand));
  const [label, input = "-"] = options.operands;
  const extra = options.operands[mostOperands[command]];
  if (extra !== undefined) throw new UsageError(`'frame ${command}' has no use for '${extra}'`);
  if (options.showsFields && options.writesCapture) throw new UsageError("give either --fields or --pcap, not both");
  const catalogue = await Catalogue.open(host);

  if (command === "list") write(1, catalogue.list());
  else if (label === undefined)
    throw new UsageError("no protocol is given", "'passloom frame list' shows those that ship");
  else if (command === "link") {
    const { linkStations } = await import("../framing/link.ts");
    await linkStations(catalogue, label, options, host, (text) => write(1, text));
  } else if (command === "compile") {
    const { compileFramer } = await import("../framing/compile.ts");
    writeOutputs(await compileFramer(catalogue.protocol(label, options.settings), options, host), host.pathsRead);
  } else {
    const protocol = catalogue.protocol(label, options.settings);
    withStreams(input, options.output ?? "-", host.pathsRead, (streams) =>
      command === "encode" ? encodeStream(protocol, streams) : decodeStream(protocol, options, streams),
    );
  }
  return 0;
}
