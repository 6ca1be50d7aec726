/**
 * Every form and mode, against GNU as. For each sample, our assembler must give GNU's bytes, and the direct encoding
 * must decode to an instruction that encodes the same. For each form and mode, the direct encoding of some sample
 * must be GNU's too; or, where GNU as always prefers another form, GNU objdump must read it as the same instruction.
 */
import { assemble } from "@passloom/assembler";
import { createDecoder, type Description, encode, readElf } from "@passloom/machine";
import type { Case } from "../suite.ts";
import { platformOf } from "../support/platforms.ts";
import { call } from "../support/processes.ts";
import { hexOf, machineOf, objectOf, runGnuAs, textOf, type Variant } from "./gnu.ts";
import { type Sample, samplesOf, slotSize } from "./samples.ts";

/** GNU as refuses some registers, with which the manual leaves an instruction's effect open. */
const unpredictable = /must not be \$31|must be different/;

export async function formCases(variant: Variant, repeats: number, scratch: string): Promise<Case[]> {
  const machine = machineOf(variant);
  const samples = samplesOf(machine, repeats);
  const inSlots = (line: (sample: Sample) => string): Promise<Batch> => assembleSlots(variant, samples, line, scratch);
  const theirs = await inSlots(({ text }) => text);
  const ours = textOf(readElf(assemble({ path: "samples.s", text: theirs.source }, machine), "samples.o"));
  const isAsGnu = (sample: Sample, slot: string): boolean =>
    !theirs.refused.has(sample) && slot === slotOf(theirs.code, sample);
  const confirmed = new Set(
    samples.filter((it) => isAsGnu(it, trimmed(hexOf(it.units).padEnd(slotSize * 2, "0")))).map((it) => it.subject),
  );
  const direct = await inSlots(({ subject, units }) => (confirmed.has(subject) ? "" : `.byte ${units.join(",")}`));
  const listing = await listWithGnu(variant, direct.path);
  const relisted = await inSlots(({ subject, address }) =>
    confirmed.has(subject) ? "" : assemblable(machine, listing.get(address) ?? ""),
  );
  for (const it of samples) if (isAsGnu(it, slotOf(relisted.code, it))) confirmed.add(it.subject);
  const decode = createDecoder(machine);

  function faultIn(sample: Sample): string | null {
    const { text, units, address } = sample;
    const error = theirs.refused.get(sample);
    if (error && !unpredictable.test(error)) return `GNU as refuses '${text}': ${error}`;
    const [got, wanted] = [slotOf(ours, sample), slotOf(theirs.code, sample)];
    if (got !== wanted) return `'${text}' gives ${got}, and GNU as ${wanted}`;
    const decoded = decode((at) => units[at - address] ?? 0, address);
    const again = decoded ? hexOf(encode(machine, decoded.instruction, address).units) : "nothing";
    return again === hexOf(units) ? null : `'${text}' is ${hexOf(units)}, which decodes as ${again}`;
  }

  function unconfirmed([{ subject, text, units, address }]: readonly Sample[]): string | null {
    return confirmed.has(subject) ? null : `'${text}' encodes as ${hexOf(units)}, which is '${listing.get(address)}'`;
  }

  const groups = new Map<string, Sample[]>();
  for (const sample of samples) groups.set(sample.subject, [...(groups.get(sample.subject) ?? []), sample]);
  return [...groups].map(([subject, group]) => ({
    name: `${variant.name} ${subject}`,
    check: async () => group.map(faultIn).find((fault) => fault !== null) ?? unconfirmed(group),
  }));
}

interface Batch {
  readonly source: string;
  readonly path: string;
  readonly code: Uint8Array;
  /** GNU's errors. The slots of these samples are left empty. */
  readonly refused: ReadonlyMap<Sample, string>;
}

async function assembleSlots(
  variant: Variant,
  samples: readonly Sample[],
  line: (sample: Sample) => string,
  scratch: string,
): Promise<Batch> {
  const refused = new Map<Sample, string>();
  for (;;) {
    const slots = samples.map((it) => `1: ${refused.has(it) ? "" : line(it)}; .org ${it.address + slotSize},0\n`);
    const source = `${machineOf(variant).dialect.preamble.join("; ")}\n${slots.join("")}`;
    const outcome = await runGnuAs(variant, source, scratch);
    const before = refused.size;
    for (const [number, error] of outcome.errors) refused.set(samples[number - 2], error);
    if (refused.size === before) return { source, path: outcome.path, code: textOf(objectOf(outcome)), refused };
  }
}

/** The instruction at each address. */
async function listWithGnu({ target }: Variant, path: string): Promise<Map<number, string>> {
  const { stdout } = await call([`${platformOf(target).prefix}objdump`, "-d", "--no-show-raw-insn", path]);
  return new Map(
    [...stdout.matchAll(/^ *([\da-f]+):\t([^#\n]*(?:#\S.*)?)/gm)].map(([, at, text]) => [
      Number.parseInt(at, 16),
      text,
    ]),
  );
}

/** objdump leaves out some registers' prefixes, and writes targets and some displacements in ways of its own. */
function assemblable({ dialect, registers }: Description, listed: string): string {
  if (/<|pc|\b\d+[bf]\b/.test(listed)) return "";
  const prefixed = (word: string): string =>
    registers.some(({ name }) => name === word) ? dialect.registerPrefix + word : word;
  return listed.replace(/(?<![%$.\w])[a-z]\w+/g, prefixed);
}

function slotOf(code: Uint8Array, { address }: Sample): string {
  return trimmed(hexOf(code.subarray(address, address + slotSize)));
}

/** Without the zeros that fill the slot. */
function trimmed(slot: string): string {
  let end = slot.length;
  while (end > 0 && slot.startsWith("0000", end - 4)) end -= 4;
  return slot.slice(0, end);
}
