/** A second reader of Alto images, which shares nothing with the library's: it sorts labels, and follows no link. */

export interface AltoFile {
  /** From its leader, without the final dot. */
  readonly name: string;
  readonly contents: string;
  /** The length that the system which wrote the file left in its leader. */
  readonly hintedLength: number;
}

const sectorBytes = 534;

/** Sector 0 is a copy of the boot file's first page, and is passed over. */
export function filesByLabels(image: Buffer): AltoFile[] {
  const words = Buffer.from(image).swap16();
  const pagesByFile = new Map<string, Buffer[]>();
  for (let at = sectorBytes; at < words.length; at += sectorBytes) {
    const id = words.toString("hex", at + 16, at + 22);
    const pages = pagesByFile.get(id) ?? [];
    pages[words.readUInt16BE(at + 14)] = words.subarray(at + 22, at + 22 + words.readUInt16BE(at + 12));
    if (!/^....[13579bdf]ff[ef]/.test(id)) pagesByFile.set(id, pages);
  }
  return [...pagesByFile.values()].map(([leader, ...pages]) => ({
    name: leader.toString("latin1", 13, 12 + leader[12]),
    contents: Buffer.concat(pages).toString("latin1"),
    hintedLength: (leader.readUInt16BE(508) - 1) * 512 + leader.readUInt16BE(510),
  }));
}
