/** A program's table of open files. */
import type { ErrorName, Host, OpenFile, OpenMode } from "./files.ts";

const mostOpen = 256;

interface Descriptor {
  readonly file: OpenFile;
  readonly mode: Partial<OpenMode>;
  readonly isStream: boolean;
  position: number;
}

export class Descriptors {
  private readonly table: (Descriptor | undefined)[];

  constructor(private readonly host: Host) {
    const stream = (number: 0 | 1 | 2): Descriptor => {
      const file: OpenFile = {
        read: (buffer) => host.read?.(buffer) ?? 0,
        write(bytes) {
          if (number !== 0) host.write?.(number, bytes);
          return bytes.length;
        },
        size: () => 0,
        close() {},
      };
      return { file, mode: { read: number === 0, write: number !== 0 }, isStream: true, position: 0 };
    };
    this.table = [stream(0), stream(1), stream(2)];
  }

  open(path: string, mode: OpenMode): number | ErrorName {
    let number = 0;
    while (this.table[number]) number++;
    if (number >= mostOpen) return "EMFILE";
    const file = this.host.files?.open(path, mode) ?? "EACCES";
    if (typeof file === "string") return file;
    this.table[number] = { file, mode, isStream: false, position: 0 };
    return number;
  }

  close(number: number): number | ErrorName {
    const descriptor = this.table[number];
    if (!descriptor) return "EBADF";
    this.table[number] = undefined;
    descriptor.file.close();
    return 0;
  }

  closeAll(): void {
    for (const number of this.table.keys()) this.close(number);
  }

  transfer(direction: "read" | "write", number: number, bytes: Uint8Array): number | ErrorName {
    const descriptor = this.table[number];
    if (!descriptor?.mode[direction]) return "EBADF";
    if (direction === "write" && descriptor.mode.append) descriptor.position = descriptor.file.size();
    const count = descriptor.file[direction](bytes, descriptor.position);
    if (typeof count === "number") descriptor.position += count;
    return count;
  }

  seek(number: number, offset: number, whence: number): number | ErrorName {
    const descriptor = this.table[number];
    if (!descriptor) return "EBADF";
    if (descriptor.isStream) return "ESPIPE";
    const position = [0, descriptor.position, descriptor.file.size()][whence] + offset;
    if (!(position >= 0 && position < 2 ** 31)) return "EINVAL";
    descriptor.position = position;
    return position;
  }
}
