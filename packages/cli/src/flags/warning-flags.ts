/** gcc's `-W` flags. One that gcc has and Passloom lacks is accepted in silence, as a build names dozens of them. */
import type { Options } from "./options.ts";

/** The first words of the names of gcc's and clang's warnings for C. */
const families = `
  abi absolute address aggregate aggressive all alloc alloca analyzer arith array assign attribute attributes bad bidi
  bool builtin c c90 c99 c11 cast char clobbered comma comment comments conditional conversion coverage cpp dangling
  date declaration deprecated designated disabled discarded div documentation double duplicate duplicated empty endif
  enum error everything expansion extra fatal float format frame free gnu if ignored implicit incompatible infinite
  init inline int invalid jump language large larger logical long macro main maybe memset misleading missing
  multichar multistatement nested newline nonnull nonstandard normalized null old overflow overlength override packed
  padded parentheses pedantic pointer pragmas psabi redundant reserved restrict return scalar self sequence shadow
  shift shorten sign sizeof stack strict string stringop suggest switch sync system tautological traditional
  trampolines trigraphs trivial type undef uninitialized unknown unreachable unsafe unsuffixed unused use varargs
  variadic vector vla volatile write xor zero`;

export function addWarning(options: Options, name: string, flag: string): void {
  const [family] = name.replace(/^error=/, "").split(/[-=+]/);
  const isKnown = family === "" || family === "no" || families.split(/\s+/).includes(family);
  if (!isKnown) options.warnings.push(`'${flag}' is not a known warning, and has no effect`);
  options.sourceFlags.push(flag);
}
