/** Operates on the image of an Alto disk, by running the C library's own file system on the simulator. */
import { fail } from "@passloom/ir";
import { simulate } from "@passloom/simulator";
import { builtInTarget } from "../toolchain/choose-target.ts";
import { cached, type Host, memoryHost } from "../toolchain/host.ts";
import { MemoryFile } from "./memory-file.ts";

export interface Request {
  readonly operation: string;
  /** On the disk. */
  readonly path: string;
  readonly input?: Uint8Array;
}

export interface Outcome {
  /** The C library's `errno`, or 0. */
  readonly error: number;
  readonly output: Uint8Array;
  /** The image afterwards. The one that was given is not changed. */
  readonly image: Uint8Array;
}

const main = "int __alto_command(char **); int main(int count, char **words) { return __alto_command(words); }";
/** Any would serve. */
const target = "m68k";

export async function operate(image: Uint8Array, { operation, path, input }: Request, host: Host): Promise<Outcome> {
  const { machine } = await builtInTarget(target);
  const program = await cached(host, "disk-command", main, () => build(host));
  const [disk, source, output] = [new MemoryFile(image), new MemoryFile(input), new MemoryFile()];
  let taken = 0;
  const { status, fault } = simulate(machine, program, {
    args: ["disk", operation, path],
    files: { open: () => disk, unlink: () => "EACCES", rename: () => "EACCES" },
    read(buffer) {
      const count = source.read(buffer, taken);
      taken += count;
      return count;
    },
    write: (_stream, bytes) => output.write(bytes, output.size()),
    now: () => Math.floor((host.now?.().getTime() ?? 0) / 1000),
  });
  if (fault) fail(`the file system stopped: ${fault.message}`);
  return { error: status ?? 0, output: output.contents(), image: disk.contents() };
}

async function build(host: Host): Promise<Uint8Array> {
  const { cc } = await import("../toolchain/commands.ts");
  const [{ bytes }] = await cc(["-t", target, "main.c"], { ...memoryHost({ "main.c": main }), cached: host.cached });
  return bytes;
}

/** The program prints records of `width` fields, each of which ends with a zero byte. */
export function recordsOf(output: Uint8Array, width: number): string[][] {
  const fields = new TextDecoder("latin1").decode(output).split("\0");
  const length = Math.floor(fields.length / width);
  return Array.from({ length }, (_, at) => fields.slice(at * width, (at + 1) * width));
}
