/** Finds the description that `NAME+OPTION…` or `FILE+OPTION…` stands for. */
import { fail, type SourceFile, suggestion } from "@passloom/ir";
import type { Protocol } from "@passloom/protocol-framing";
import { type Library, readProtocol, summarise } from "@passloom/protocol-framing/describe";
import { loadProtocols } from "#built-in";
import { decodeText } from "../toolchain/encoding.ts";
import type { Host } from "../toolchain/host.ts";
import { builtInFolder } from "../toolchain/session.ts";

export class Catalogue implements Library {
  private constructor(
    private readonly files: ReadonlyMap<string, SourceFile>,
    private readonly host: Host,
  ) {}

  static async open(host: Host): Promise<Catalogue> {
    const files = Object.entries(await loadProtocols()).map(
      ([file, text]) => [file.replace(/\.yaml$/, ""), { path: `${builtInFolder}protocols/${file}`, text }] as const,
    );
    return new Catalogue(new Map(files), host);
  }

  shipped(name: string): SourceFile | null {
    return this.files.get(name) ?? null;
  }

  read(path: string): SourceFile | null {
    const bytes = path === "-" ? null : this.host.read(path);
    return bytes && decodeText(path, bytes);
  }

  protocol(label: string, settings: ReadonlyMap<string, number>): Protocol {
    const { file, options } = this.find(label);
    return readProtocol(file, { library: this, options, settings });
  }

  /** The label, with the option that adds a procedure if it has none without. */
  withProcedure(label: string): string {
    const { file, options } = this.find(label);
    const [own, ...others] = summarise(file, this);
    const adding = others.filter(({ hasProcedure }) => hasProcedure).map(({ name }) => name);
    if (own.hasProcedure || adding.some((name) => options.includes(name))) return label;
    return adding.length > 0 ? `${label}+${adding[0]}` : fail(`'${own.name}' has no procedure, and so no stations`);
  }

  list(): string {
    const rows = [...this.files.values()].flatMap((file) => {
      const [own, ...options] = summarise(file, this);
      return [own, ...options.map((option) => ({ ...option, name: `${own.name}+${option.name}` }))];
    });
    return rows.map(({ name, description }) => `${name.padEnd(22)}${description}\n`).join("");
  }

  /** A file's own name may have a plus in it. */
  private find(label: string): { file: SourceFile; options: string[] } {
    const parts = label.split("+");
    for (let count = parts.length; count > 0; count--) {
      const name = parts.slice(0, count).join("+");
      const file = this.shipped(name) ?? this.read(name);
      if (file) return { file, options: parts.slice(count) };
    }
    const names = [...this.files.keys()];
    const hint = suggestion(parts[0].toLowerCase(), names) ?? `those that ship are ${names.join(", ")}`;
    return fail(`there is no protocol or file '${parts[0]}'`, null, hint);
  }
}
