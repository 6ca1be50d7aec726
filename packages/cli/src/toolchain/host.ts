import { fail } from "@passloom/ir";

/** All that the toolchain asks of its surroundings. Only `read` and `log` are needed to compile. */
export interface Host {
  /** Gives null if there is no such file. The path `-` is standard input. */
  read(path: string): Uint8Array | null;
  /** Takes warnings, dumps and timings. */
  log(text: string): void;
  /** The target when neither flags nor inputs name one. */
  readonly defaultTarget?: string;
  /** Where the package is, with a final slash. */
  readonly installFolder?: string;
  /** The time for `__DATE__` and `__TIME__`. Without it, the start of 1970. */
  now?(): Date;
  /** The names of the files in a folder, in order, or null if there is no such folder. */
  list?(folder: string): string[] | null;
  /** Imports a file or an npm package as the file at `from` would. Gives null if there is none. */
  importModule?(specifier: string, from: string): Promise<object | null>;
  /** Keeps what `make` gives. `key` holds all that it depends on besides `name` and Passloom itself. */
  cached?(name: string, key: string, make: () => Promise<Uint8Array>): Promise<Uint8Array>;
  /** Starts worker threads, to make `count` with this one, or else as many as suit the processor. */
  startThreads?(count: number | null): Thread[];
}

export interface Thread {
  send(message: object): void;
  /** Gives null at once if no message is waiting. */
  receive(): object | null;
  stop(): void;
}

export interface BinaryFile {
  readonly path: string;
  readonly bytes: Uint8Array;
}

export function readInput(host: Host, path: string): BinaryFile {
  const bytes = host.read(path) ?? fail(host.list?.(path) ? `'${path}' is a folder` : `cannot find '${path}'`);
  return { path: path === "-" ? "<stdin>" : path, bytes };
}

export function cached(host: Host, name: string, key: string, make: () => Promise<Uint8Array>): Promise<Uint8Array> {
  return host.cached ? host.cached(name, key, make) : make();
}

const remembered = new Map<string, Promise<Uint8Array>>();

/** A host with no file system. Its cache lasts as long as the program. */
export function memoryHost(files: Readonly<Record<string, string | Uint8Array>>, log: Host["log"] = () => {}): Host {
  const contents = new Map(Object.entries(files));
  return {
    log,
    read(path) {
      const content = contents.get(path.replace(/^(\.\/)+/, "")) ?? null;
      return typeof content === "string" ? new TextEncoder().encode(content) : content;
    },
    list(folder) {
      const prefix = folder.replace(/\/?$/, "/");
      const below = [...contents.keys()].filter((path) => path.startsWith(prefix));
      const names = below.map((path) => path.slice(prefix.length)).filter((name) => !name.includes("/"));
      return below.length > 0 ? names.sort() : null;
    },
    cached(name, key, make) {
      const bytes = remembered.get(`${name}\n${key}`) ?? make();
      remembered.set(`${name}\n${key}`, bytes);
      return bytes;
    },
  };
}
