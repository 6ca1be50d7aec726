/** SIMH's PDP-11/45, with all 64 KB as memory. Its console speaks octal. */
import { Simh } from "../vax/simh.ts";

/** The top page of addresses is the devices' unless the memory manager maps it. */
export async function startPdp11(seconds: number): Promise<Simh> {
  const simh = await Simh.start("pdp11", seconds);
  await simh.do("set cpu 11/45");
  for (let page = 0; page < 8; page++) {
    await simh.do(`deposit kipar${page} ${octal(page * 0o200)}`);
    await simh.do(`deposit kipdr${page} 77406`);
  }
  await simh.do("deposit mmr0 1");
  return simh;
}

/** Memory from address 0, as a paper tape for the absolute loader: blocks with a checksum, and an empty one to end. */
export function tapeOf(image: Uint8Array): Uint8Array {
  const block = (address: number, data: Uint8Array): number[] => {
    const length = data.length + 6;
    const bytes = [1, 0, length & 255, length >> 8, address & 255, address >> 8, ...data];
    return [...bytes, -bytes.reduce((sum, byte) => sum + byte, 0) & 255];
  };
  const size = 0x1000;
  const starts = Array.from({ length: Math.ceil(image.length / size) }, (_, index) => index * size);
  const blocks = starts.flatMap((start) => block(start, image.subarray(start, start + size)));
  return Uint8Array.from([...blocks, ...block(1, new Uint8Array())]);
}

export function octal(value: number): string {
  return (value & 0xffff).toString(8);
}
