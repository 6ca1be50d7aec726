/** Under `-fprofile-generate`, takes a program's counts from the simulator's memory and adds them to the profile. */
import { addProfiles, collectProfile, type Profile, parseProfile, printProfile } from "@passloom/interprocedural";
import { fail } from "@passloom/ir";
import { type Description, readElf } from "@passloom/machine";
import type { SimulationOptions } from "@passloom/simulator";
import { writeOutputs } from "../node/outputs.ts";
import { decodeText } from "../toolchain/encoding.ts";
import type { Host } from "../toolchain/host.ts";

/** Fails before the run if the file is there and is no profile, so that nothing else is ever overwritten. */
export function profileWriter(
  path: string,
  { layout }: Description,
  executable: Uint8Array,
  host: Host,
): SimulationOptions["atEnd"] {
  const bytes = host.read(path);
  const older: Profile = bytes ? parseProfile(decodeText(path, bytes)) : [];
  const { symbols } = readElf(executable, "program");
  if (collectProfile(symbols, layout, () => 0).length === 0) {
    fail("the program has no counters", null, "compile its files with -fprofile-generate, and link without -s");
  }
  return (load) => {
    const counts = collectProfile(symbols, layout, (address) => load(address, 32 / layout.unitBits));
    writeOutputs([{ path, bytes: new TextEncoder().encode(printProfile(addProfiles(older, counts))) }], []);
  };
}
