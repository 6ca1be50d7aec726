import type { Random } from "@passloom/ir/testing";

const edges = [
  0,
  1,
  2,
  3,
  4,
  8,
  12,
  16,
  0x7f,
  0x80,
  0xff,
  0x7fff,
  0x8000,
  0xfff1,
  0xfff2,
  0xffff,
  1 << 24,
  2 ** 31 - 1,
  2 ** 31,
  2 ** 32 - 4,
  2 ** 32 - 1,
];

/** One change to a binary file. Most keep its length, so that the offsets in it still lead somewhere. */
export function mutateBytes(input: string, random: Random): string {
  const at = random.below(input.length);
  const length = 1 + random.below(16);
  const put = (start: number, bytes: string): string =>
    input.slice(0, start) + bytes + input.slice(start + bytes.length);
  const putByte = (code: number): string => put(at, String.fromCharCode(code & 0xff));
  const putField = (size: number): string => put(at - (at % size), fieldOf(random.pick(edges), size, random));
  const elsewhere = (size: number): string => input.slice(random.below(input.length) & ~3).slice(0, size);
  return random.pick([
    () => putByte(random.below(256)),
    () => putByte(input.charCodeAt(at) ^ (1 << random.below(8))),
    () => putByte(input.charCodeAt(at) + random.below(9) - 4),
    () => putByte(random.below(12)),
    () => putField(2),
    () => putField(4),
    () => putField(4),
    () => put(at & ~3, elsewhere(4)),
    () => put(at, String(random.pick(edges))),
    () =>
      random.pick([
        input.slice(0, at),
        input.slice(0, at) + input.slice(at + length),
        input.slice(0, at) + elsewhere(length) + input.slice(at),
      ]),
  ])();
}

function fieldOf(value: number, size: number, random: Random): string {
  const bytes = Array.from({ length: size }, (_, index) => (value >>> (8 * index)) & 0xff);
  return String.fromCharCode(...(random.below(2) ? bytes : bytes.reverse()));
}
