/** Runs a program twice within this process: as microcode on the D0's simulator, and as unoptimised IR. */
import { existsSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type * as Api from "@passloom/cli";
import type * as Ir from "@passloom/ir";
import { readMb, simulateMicrocode } from "@passloom/microcode";
import { compilerFolder } from "../support/places.ts";

export interface Behaviour {
  readonly status: number | null;
  readonly output: string;
  readonly fault: string | null;
}

/** Files that are on no disk, and the arguments that name them. */
export interface Program {
  readonly files?: Readonly<Record<string, string>>;
  readonly inputs: readonly string[];
  readonly flags: readonly string[];
  /** Otherwise it needs only the few functions that the interpreter has itself. */
  readonly needsLibrary?: boolean;
}

const mostIrSteps = 20_000_000;
const mostWords = 400_000_000;

export class Referee {
  private readonly libraries = new Map<string, Promise<Uint8Array>>();
  private resolve: Ir.InterpretOptions["resolve"];

  constructor(
    private readonly api: typeof Api,
    private readonly ir: typeof Ir,
  ) {}

  /** With the built compiler. */
  static async load(): Promise<Referee> {
    const bundled = (name: string) => import(pathToFileURL(join(compilerFolder, "bundle", name)).href);
    return new Referee(await bundled("api.js"), await bundled("ir.js"));
  }

  /** Throws if the program does not compile or link. */
  async onD0(program: Program, flags: readonly string[]): Promise<Behaviour & { readonly words: number }> {
    const args = ["-t", "d0", ...flags, ...program.flags, ...program.inputs];
    const [{ bytes }] = await this.api.cc(args, this.hostFor(program));
    const image = readMb(bytes, "a.mb");
    const { write, text } = recorder();
    const { status, fault } = simulateMicrocode(image, { write, maxSteps: mostWords });
    return { status, output: text(), fault: fault?.message ?? null, words: image.used };
  }

  /** The interpreter takes the portable C library, so it shares none of the D0's own. */
  async interpreted(program: Program): Promise<Behaviour> {
    const { api, ir } = this;
    const [host, target] = [this.hostFor(program), await api.builtInTarget("d0")];
    if (program.needsLibrary) this.resolve ??= await api.libraryResolver(target, host);
    const modules: Ir.Module[] = [];
    for (const path of program.inputs) {
      const [{ bytes }] = await api.opt(["-t", "d0", ...program.flags, path], host);
      modules.push(ir.parseModule({ path, text: Buffer.from(bytes).toString("latin1") }, target.machine));
    }
    const { write, text } = recorder();
    const options = { write, args: [""], maxSteps: mostIrSteps, resolve: this.resolve };
    const { status, fault } = ir.interpret(modules, target.machine, options);
    return { status: status === null ? null : status & 0xff, output: text(), fault };
  }

  private hostFor({ files = {} }: Program): Api.Host {
    const { libraries } = this;
    return {
      log() {},
      read(path) {
        if (Object.hasOwn(files, path)) return Buffer.from(files[path], "latin1");
        return statSync(path, { throwIfNoEntry: false })?.isFile() ? readFileSync(path) : null;
      },
      cached(name, _, make) {
        const shipped = join(compilerFolder, "lib", name);
        const bytes = libraries.get(name) ?? (existsSync(shipped) ? Promise.resolve(readFileSync(shipped)) : make());
        libraries.set(name, bytes);
        return bytes;
      },
    };
  }
}

function recorder(): { write(stream: number, bytes: Uint8Array): void; text(): string } {
  const chunks: Buffer[] = [];
  return {
    write: (stream, bytes) => void (stream === 1 && chunks.push(Buffer.from(bytes))),
    text: () => Buffer.concat(chunks).toString("latin1"),
  };
}

/** How the D0's run differs from the interpreter's, or null. */
export function disagreement(expected: Behaviour, actual: Behaviour): string | null {
  if (actual.fault !== null) return `the simulator stops: ${actual.fault}`;
  if (actual.status !== expected.status) return `it ends with ${actual.status}, and with ${expected.status} as IR`;
  const quote = ({ output }: Behaviour): string => JSON.stringify(output.slice(0, 200));
  return actual.output === expected.output ? null : `it prints ${quote(actual)}, and ${quote(expected)} as IR`;
}

export function isTooLarge(error: unknown): boolean {
  return /does not fit in the control store/.test(String(error));
}
