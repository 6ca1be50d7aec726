/** Bounds that keep runaway input from exhausting the stack, the memory or the user. docs/input.md lists them. */
export const limits = {
  /** Parentheses, operators, declarators, braces and statements inside one another. */
  nesting: 500,
  includeDepth: 200,
  includes: 100_000,
  /** Macro calls inside the arguments of macro calls. */
  macroArgumentDepth: 500,
  /** Tokens that one use of a macro may produce, counting those of the macros that it uses. */
  expansionTokens: 2_000_000,
  /** Characters of a token that `##` or `#` makes. */
  tokenLength: 1 << 24,
  /** Address units of one object's explicit initial value. */
  initialisedUnits: 1 << 28,
  /** Elements that the `[first ... last]` designators of one initialiser may fill. */
  rangeElements: 1 << 22,
  errors: 50,
} as const;
