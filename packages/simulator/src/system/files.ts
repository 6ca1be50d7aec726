/** What a host may let a program reach. Paths come as the program gave them: confining them is up to the host. */

export type ErrorName =
  | ("ENOENT" | "EIO" | "EBADF" | "EACCES" | "EFAULT" | "EEXIST" | "ENOTDIR")
  | ("EISDIR" | "EINVAL" | "EMFILE" | "ENOSPC" | "ESPIPE" | "ENOSYS");

export interface OpenMode {
  readonly read: boolean;
  readonly write: boolean;
  readonly create: boolean;
  readonly truncate: boolean;
  readonly append: boolean;
  readonly exclusive: boolean;
}

/** The simulator keeps the position. Reads and writes give the number of bytes. */
export interface OpenFile {
  read(buffer: Uint8Array, position: number): number | ErrorName;
  write(bytes: Uint8Array, position: number): number | ErrorName;
  size(): number;
  close(): void;
}

export interface FileSystem {
  open(path: string, mode: OpenMode): OpenFile | ErrorName;
  unlink(path: string): ErrorName | null;
  rename(from: string, to: string): ErrorName | null;
}

export interface Host {
  /** Fills the buffer from standard input, and gives the number of bytes, or 0 at the end. */
  read?(buffer: Uint8Array): number;
  /** Takes what goes to standard output (1) or standard error (2). It may keep the bytes. */
  write?(stream: 1 | 2, bytes: Uint8Array): void;
  /** Without one, the program can open nothing. */
  readonly files?: FileSystem;
  /** Seconds since 1970. Without it the time is 0, so that runs repeat exactly. */
  now?(): number;
}
