/** An input and an output of any length. A file that is written takes its name only once it is whole. */
import {
  closeSync,
  fstatSync,
  openSync,
  readSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from "node:fs";
import { fail } from "@passloom/ir";
import { UsageError } from "../flags/flag-table.ts";
import type { Streams } from "../framing/streams.ts";
import { read, write } from "./streams.ts";
import { codeOf, reasonOf } from "./system-errors.ts";

const pieceSize = 1 << 16;
const leastFirstPiece = 12;

/** `alsoRead` are other files that the output must not replace. */
export function withStreams(
  input: string,
  output: string,
  alsoRead: Iterable<string>,
  work: (streams: Streams) => void,
): void {
  const source = input === "-" ? 0 : attempt("read", input, () => openSync(input, "r"));
  const existing =
    output === "-" ? undefined : attempt("write", output, () => statSync(output, { throwIfNoEntry: false }));
  const isOutput = ({ dev, ino }: Stats): boolean => dev === existing?.dev && ino === existing.ino;
  if (existing?.isFile() && [fstatSync(source), ...[...alsoRead].map((path) => statSync(path))].some(isOutput)) {
    throw new UsageError(`the output '${output}' is also an input`, "name another file with -o");
  }
  const sink = new Sink(output, existing);
  const fill = (buffer: Uint8Array): number => {
    sink.flush();
    return source === 0 ? read(buffer) : attempt("read", input, () => readSync(source, buffer));
  };
  const log = (text: string): void => {
    sink.flush();
    write(2, text);
  };
  let isWhole = false;
  try {
    work({ inputName: input === "-" ? "<stdin>" : input, pieces: piecesOf(fill), write: (it) => sink.write(it), log });
    sink.flush();
    isWhole = true;
  } finally {
    sink.close(isWhole);
  }
}

function* piecesOf(fill: (buffer: Uint8Array) => number): Generator<Uint8Array> {
  const buffer = new Uint8Array(pieceSize);
  let [length, count] = [0, 1];
  for (; count > 0 && length < leastFirstPiece; length += count) count = fill(buffer.subarray(length));
  for (; length > 0; length = count && fill(buffer)) yield buffer.subarray(0, length);
}

class Sink {
  private readonly buffer = Buffer.alloc(pieceSize);
  private length = 0;
  private readonly descriptor: number | null = null;
  /** The file that is being written, and the one that it will become. */
  private readonly move: readonly [string, string] | null = null;

  constructor(
    private readonly path: string,
    existing: Stats | undefined,
  ) {
    if (path === "-") return;
    const final = existing ? realpathSync(path) : path;
    if (existing?.isFile() ?? true) this.move = [`${final}.${process.pid}.part`, final];
    this.descriptor = attempt("write", path, () => (this.move ? openSync(this.move[0], "wx") : openSync(path, "w")));
  }

  /** Text must be ASCII. */
  write(content: Uint8Array | string): void {
    if (this.length + content.length > pieceSize) this.flush();
    if (content.length > pieceSize) this.send(content);
    else if (typeof content === "string") this.length += this.buffer.write(content, this.length, "latin1");
    else {
      this.buffer.set(content, this.length);
      this.length += content.length;
    }
  }

  flush(): void {
    const waiting = this.buffer.subarray(0, this.length);
    this.length = 0;
    this.send(waiting);
  }

  close(isWhole: boolean): void {
    const { descriptor, move } = this;
    if (descriptor === null) this.flush();
    else closeSync(descriptor);
    if (move && isWhole) attempt("write", this.path, () => renameSync(...move));
    else if (move) rmSync(move[0]);
  }

  private send(content: Uint8Array | string): void {
    const { descriptor } = this;
    if (descriptor === null) write(1, content);
    else attempt("write", this.path, () => writeFileSync(descriptor, content));
  }
}

function attempt<Result>(verb: "read" | "write", path: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    return fail(
      verb === "read" && codeOf(error) === "ENOENT"
        ? `cannot find '${path}'`
        : `cannot ${verb} '${path}': ${reasonOf(error)}`,
    );
  }
}
