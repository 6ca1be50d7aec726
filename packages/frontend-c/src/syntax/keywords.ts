import type { Dialect } from "../settings/dialect.ts";

const words = (list: string): string[] => list.split(" ");

export const storageClasses: ReadonlySet<string> = new Set(words("typedef extern static auto register"));
export const basicTypeWords: ReadonlySet<string> = new Set(
  words("void char short int long float double signed unsigned _Bool"),
);

/** Keywords of what is not supported, with its name. */
export const refusedKeywords: ReadonlyMap<string, string> = new Map([
  ...words("_Complex _Imaginary __complex __complex__ __real __real__ __imag __imag__").map(
    (word) => [word, "complex numbers"] as const,
  ),
  ["_Atomic", "atomic types"],
  ["__int128", "128-bit integers"],
]);

/** The keywords that can open a type name. */
export const typeKeywords: ReadonlySet<string> = new Set([
  ...basicTypeWords,
  ...refusedKeywords.keys(),
  ...words("struct union enum const volatile __restrict __typeof __attribute __auto_type _Alignas"),
]);

export const declarationKeywords: ReadonlySet<string> = new Set([
  ...typeKeywords,
  ...storageClasses,
  ...words("__inline _Noreturn _Thread_local _Static_assert"),
]);

const otherKeywords = words(
  "break case continue default do else for goto if return sizeof switch while _Alignof _Generic __asm __extension__ __label__",
);

/** Each spelling of a keyword, with the one by which the parser knows it. That one is a keyword in every dialect. */
export function keywordsOf({ strict, version }: Dialect): ReadonlyMap<string, string> {
  const keywords = new Map([...declarationKeywords, ...otherKeywords].map((word) => [word, word]));
  for (const word of words("const volatile signed restrict inline typeof attribute asm alignof")) {
    const usual = word === "alignof" ? "_Alignof" : keywords.has(word) ? word : `__${word}`;
    keywords.set(`__${word}`, usual).set(`__${word}__`, usual);
  }
  if (!strict) keywords.set("asm", "__asm").set("typeof", "__typeof");
  if (!strict || version >= 199901) keywords.set("inline", "__inline");
  if (version >= 199901) keywords.set("restrict", "__restrict");
  return keywords.set("__thread", "_Thread_local");
}
