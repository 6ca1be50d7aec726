/** The members of the C library that make each layer of the kernel, and their bytes. */
import { readArchive } from "@passloom/assembler";
import { readElf, sectionFlags } from "@passloom/machine";

export const layers: Readonly<Record<string, readonly string[]>> = {
  Zones: ["zone", "zone-check"],
  Streams: ["stream", "stream-output"],
  "Processes and monitors": ["processes", "switch"],
  Ports: ["port"],
  "The simulator's devices": ["interrupts", "interrupt-entry", "port-devices"],
  Capabilities: ["capabilities"],
};

/** Parts of the C library that sit on the kernel, as `malloc` and `stdio` do. */
export const faces: Readonly<Record<string, readonly string[]>> = {
  "The rest of `threads.h`": ["threads", "specifics"],
  "Guards of `malloc` and `stdio`": ["guards"],
};

/** Code and initialised data, with every function counted. */
export function bytesOf(library: Uint8Array, names: readonly string[]): number {
  const members = readArchive(library, "libc.a");
  const sections = names.flatMap((name) => {
    const member = members.find((it) => it.name === `${name}.o`);
    if (!member) throw new Error(`the library has no member ${name}`);
    return readElf(member.bytes, name).sections;
  });
  return sections.reduce((sum, { flags, contents }) => sum + (flags & sectionFlags.alloc ? contents.length : 0), 0);
}
