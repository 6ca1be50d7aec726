/** One of C's name spaces, in nested scopes. Finding a name takes one look-up at any depth. */
export class Scopes<Meaning> {
  private readonly visible = new Map<string, Binding<Meaning> | undefined>();
  private readonly levels: string[][] = [[]];

  get isFileScope(): boolean {
    return this.levels.length === 1;
  }

  get depth(): number {
    return this.levels.length;
  }

  enter(): void {
    this.levels.push([]);
  }

  /** Returns what the scope declared. */
  leave(): Map<string, Meaning> | null {
    const names = this.levels.pop() ?? [];
    if (names.length === 0) return null;
    const declared = new Map<string, Meaning>();
    for (const name of names) {
      const binding = this.visible.get(name);
      if (binding) declared.set(name, binding.meaning);
      this.visible.set(name, binding?.hidden);
    }
    return declared;
  }

  find(name: string): Meaning | undefined {
    return this.visible.get(name)?.meaning;
  }

  findHere(name: string): Meaning | undefined {
    const binding = this.visible.get(name);
    return binding?.depth === this.depth ? binding.meaning : undefined;
  }

  visibleNames(): string[] {
    return [...this.visible.keys()].filter((name) => this.visible.get(name));
  }

  declare(name: string, meaning: Meaning): void {
    const { depth } = this;
    const earlier = this.visible.get(name);
    const isRepeated = earlier?.depth === depth;
    if (!isRepeated) this.levels[depth - 1].push(name);
    this.visible.set(name, { meaning, depth, hidden: isRepeated ? earlier.hidden : earlier });
  }
}

interface Binding<Meaning> {
  readonly meaning: Meaning;
  readonly depth: number;
  readonly hidden: Binding<Meaning> | undefined;
}
