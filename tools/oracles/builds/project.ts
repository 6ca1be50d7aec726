import { cpSync, readdirSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { type Ending, run } from "../support/processes.ts";
import type { Installation } from "./installation.ts";

export type Variables = Readonly<Record<string, string>>;

/** A folder of sources, in which commands run with Passloom as their compiler. */
export class Project {
  private products: readonly string[] = [];

  constructor(
    readonly folder: string,
    readonly target: string,
    readonly installation: Installation,
  ) {}

  async call(command: readonly string[], variables: Variables = {}, cwd = this.folder): Promise<Ending> {
    const all = {
      PATH: this.installation.bin + delimiter + process.env.PATH,
      PASSLOOM_TARGET: this.target,
      CC: "passloom-cc",
      AR: "passloom-ar",
      RANLIB: "passloom-ranlib",
      CFLAGS: "-O2 -g",
      ...variables,
    };
    const settings = Object.entries(all).map(([name, value]) => `${name}=${value}`);
    const ending = await run(["env", ...settings, ...command], { cwd, seconds: 900 });
    if (ending.status === 0) return ending;
    throw new Error(
      `${command[0]} ends with ${ending.status}:\n${ending.stdout.slice(-1000)}${ending.stderr.slice(-1000)}`,
    );
  }

  /** Builds with one job and nothing between make and the compiler. Other builds start from the folder as it was. */
  async buildPlainly(products: readonly string[]): Promise<this> {
    this.products = products;
    cpSync(this.folder, `${this.folder}-unbuilt`, { recursive: true, preserveTimestamps: true });
    await this.call(["make"]);
    return this;
  }

  get objects(): string[] {
    return readdirSync(this.folder).filter((name) => name.endsWith(".o"));
  }

  /** Builds in another folder, and says how the result differs from the plain build's. */
  async differenceOfBuild(name: string, flags: readonly string[], variables?: Variables): Promise<string | null> {
    const other = `${this.folder}-${name}`;
    cpSync(`${this.folder}-unbuilt`, other, { recursive: true, preserveTimestamps: true });
    await this.call(["make", ...flags], variables, other);
    const differs = (file: string): boolean =>
      !readFileSync(join(this.folder, file)).equals(readFileSync(join(other, file)));
    const different = [...this.objects, ...this.products].filter(differs);
    return different.length === 0 ? null : `these differ from the plain build's: ${different.join(", ")}`;
  }
}
