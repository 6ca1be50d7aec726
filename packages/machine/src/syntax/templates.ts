/** The spellings of forms, macros and modes as tokens with holes, made when first needed. */
import type { Mode, OperandClass, Parameter } from "../model/index.ts";
import { type Token, tokenise } from "./tokens.ts";
import type { Vocabulary } from "./vocabulary.ts";

/** A form or a macro. */
export interface Spelled {
  readonly syntax: readonly string[];
  readonly operands: readonly OperandClass[];
}

/** A number is a hole for that parameter or operand. */
export type Template = readonly (Token | number)[];

interface ModeSpelling {
  readonly mode: Mode;
  readonly template: Template;
}

export class Templates {
  private readonly byText = new Map<string, Template>();
  private readonly byOwner = new Map<Mode | Spelled, Template[]>();
  private readonly byFirstToken = new WeakMap<readonly Mode[], Map<string, ModeSpelling[]>>();

  constructor(private readonly vocabulary: Vocabulary) {}

  of(owner: Mode | Spelled): readonly Template[] {
    const parameters = "parameters" in owner ? owner.parameters : null;
    return cached(this.byOwner, owner, () => owner.syntax.map((spelling) => this.parse(spelling, parameters)));
  }

  /** The spellings of these modes that may begin with a token. */
  beginning(first: Token, modes: readonly Mode[]): readonly ModeSpelling[] {
    const mayBegin = ({ mode, template: [wanted] }: ModeSpelling): boolean => {
      if (typeof wanted !== "number") return wanted !== undefined && keyOf(wanted) === keyOf(first);
      const { kind } = mode.parameters[wanted];
      return kind === "list" || first.kind === (kind === "constant" ? "formula" : "register");
    };
    const index = cached(this.byFirstToken, modes, () => new Map<string, ModeSpelling[]>());
    return cached(index, keyOf(first), () =>
      modes.flatMap((mode) => this.of(mode).map((template) => ({ mode, template }))).filter(mayBegin),
    );
  }

  private parse(spelling: string, parameters: readonly Parameter[] | null): Template {
    // Parentheses around a constant alone are read as part of its expression.
    const plain = spelling.replace(/\((\{(\d+)\})\)/g, (whole, hole, index) =>
      parameters?.[index]?.kind === "constant" ? hole : whole,
    );
    return cached(this.byText, plain, () =>
      plain
        .split(/\{(\d+)\}/)
        .flatMap<Token | number>((part, index) =>
          index % 2 ? Number(part) : tokenise(this.vocabulary, part, index > 0),
        ),
    );
  }
}

const all = new WeakMap<Vocabulary, Templates>();

export function templatesFor(vocabulary: Vocabulary): Templates {
  return cached(all, vocabulary, () => new Templates(vocabulary));
}

function keyOf({ kind, text }: Token): string {
  return kind === "text" ? text : kind;
}

function cached<Key, Value>(
  cache: { get(key: Key): Value | undefined; set(key: Key, value: Value): unknown },
  key: Key,
  make: () => Value,
): Value {
  const known = cache.get(key);
  if (known !== undefined) return known;
  const value = make();
  cache.set(key, value);
  return value;
}
