/** Serves the playground, or writes it out. The build has put its files beside the command's. */
import { fileURLToPath } from "node:url";
import { parseFlags, UsageError } from "../flags/flag-table.ts";
import { defaultPort, type PlaygroundOptions, playgroundFlags } from "../flags/playground-flags.ts";
import { readSite, writeSite } from "../node/site.ts";
import { serveSite } from "../node/site-server.ts";
import { write } from "../node/streams.ts";

export async function playground(args: readonly string[]): Promise<number> {
  const options: PlaygroundOptions = {};
  parseFlags(args, playgroundFlags, options, (operand) => {
    throw new UsageError(`unexpected argument '${operand}'`, "a folder to write to follows -o");
  });
  const { port, folder } = options;
  if (port !== undefined && folder !== undefined) throw new UsageError("give either --port or -o, not both");
  const site = readSite(fileURLToPath(new URL("../../dist", import.meta.url)));
  if (folder === undefined) {
    const { url, closed } = await serveSite(site, port ?? defaultPort);
    write(1, `The playground is at ${url}\nCtrl+C stops it.\n`);
    await closed;
  } else writeSite(site, folder);
  return 0;
}
