/** Binds each use of a name to its definition. */
import { InputError, type Position } from "@passloom/ir";
import { type Label, type MicrocodeModule, positionOf } from "../assemble/module.ts";

export interface Definition {
  /** The module's index. */
  readonly module: number;
  readonly label: Label;
}

export class Names {
  readonly shared = new Map<string, Definition>();
  private readonly own: Map<string, Definition>[] = [];

  /** The modules from `firstLibrary` on yield to any before them. */
  constructor(
    private readonly modules: readonly MicrocodeModule[],
    firstLibrary: number,
  ) {
    for (const [module, { labels }] of modules.entries()) {
      for (const label of labels) {
        if (isPrivate(label.name)) continue;
        const [old, definition] = [this.shared.get(label.name), { module, label }];
        const isFirm = module < firstLibrary && !this.isWeak(definition);
        if (!old || (isFirm && this.isWeak(old))) this.shared.set(label.name, definition);
        else if (isFirm) this.refuseSecond(old, definition);
      }
    }
  }

  find(name: string, module: number): Definition | undefined {
    if (!isPrivate(name)) return this.shared.get(name);
    this.own[module] ??= new Map(this.modules[module].labels.map((label) => [label.name, { module, label }]));
    return this.own[module].get(name);
  }

  private isWeak({ module, label }: Definition): boolean {
    return this.modules[module].weak.includes(label.name);
  }

  private refuseSecond(first: Definition, second: Definition): never {
    const position = ({ module, label }: Definition): Position => positionOf(this.modules[module], label.place);
    const hint = "a label that begins with '.' is private to its file";
    throw new InputError([
      { severity: "error", message: `'${first.label.name}' is defined twice`, position: position(second), hint },
      { severity: "note", message: "the first definition is here", position: position(first) },
    ]);
  }
}

export function isPrivate(name: string): boolean {
  return name.startsWith(".");
}
