/** The variant of C that `-std=` and the `-f` flags ask for. */
export interface Dialect {
  /** `__STDC_VERSION__`, or 0 for C89. */
  readonly version: number;
  /** An ISO mode, with trigraphs and without the keywords `asm` and `typeof`. */
  readonly strict: boolean;
  readonly hosted: boolean;
  readonly wraps: boolean;
  readonly strictAliasing: boolean;
  /** `extern inline` and `inline` have the meanings that they had in GNU C89. */
  readonly gnuInline: boolean;
  readonly shortEnums: boolean;
  /** Several files may each hold a tentative definition of one object. */
  readonly common: boolean;
  /** Null leaves it to the target. */
  readonly charIsSigned: boolean | null;
  /** Whether a function of this name may be assumed to be the C library's. */
  isBuiltin(name: string): boolean;
}

const versions: readonly (readonly [RegExp, number])[] = [
  [/(89|90|ansi)$/, 0],
  [/199409$/, 199409],
  [/(99|9x)$/, 199901],
  [/(11|1x)$/, 201112],
];
const defaultVersion = 201710;

export function dialectOf(flags: readonly string[]): Dialect {
  const last = (on: string, off: string): boolean | null => {
    const found = flags.findLast((flag) => flag === on || flag === off);
    return found === undefined ? null : found === on;
  };
  const feature = (name: string): boolean | null => last(`-f${name}`, `-fno-${name}`);
  const standard = flags.findLast((flag) => flag.startsWith("-std=") || flag === "-ansi") ?? "-std=gnu17";
  const version = versions.find(([pattern]) => pattern.test(standard))?.[1] ?? defaultVersion;
  const hosted = last("-fhosted", "-ffreestanding") ?? true;
  const builtins = feature("builtin") ?? hosted;
  return {
    version,
    strict: !standard.startsWith("-std=gnu"),
    hosted,
    wraps: feature("wrapv") ?? feature("strict-overflow") === false,
    strictAliasing: feature("strict-aliasing") ?? true,
    gnuInline: feature("gnu89-inline") ?? version < 199901,
    shortEnums: feature("short-enums") ?? false,
    common: feature("common") ?? false,
    charIsSigned: last("-fsigned-char", "-funsigned-char"),
    isBuiltin: (name) => builtins && !flags.includes(`-fno-builtin-${name}`),
  };
}
