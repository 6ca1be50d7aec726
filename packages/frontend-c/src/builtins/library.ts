/** What the compiler knows of the C library without a header. */
import type { DataModel } from "../types/data-model.ts";
import { type CType, cVoid, type FunctionType, functionReturning, qualified, qualifier } from "../types/types.ts";
import { floatSuffixes } from "./builtin.ts";

/** Each prototype, as its result and then its parameters, with the functions that have it. */
const prototypes: Readonly<Record<string, string>> = {
  "never:": "abort",
  "never: int": "exit _Exit _exit",
  "void: pointer": "free",
  "void: pointer, size": "bzero",
  "void: data, pointer, size": "bcopy",
  "pointer: size": "malloc alloca",
  "pointer: size, size": "calloc aligned_alloc",
  "pointer: pointer, size": "realloc",
  "pointer: pointer, data, size": "memcpy memmove mempcpy",
  "pointer: pointer, int, size": "memset",
  "pointer: data, int, size": "memchr",
  "int: data, data, size": "memcmp bcmp",
  "size: text": "strlen",
  "size: text, size": "strnlen",
  "size: text, text": "strspn strcspn",
  "buffer: text": "strdup",
  "buffer: text, size": "strndup",
  "buffer: text, int": "strchr strrchr",
  "buffer: text, text": "strstr strpbrk",
  "buffer: buffer, text": "strcpy stpcpy strcat",
  "buffer: buffer, text, size": "strncpy stpncpy strncat",
  "int: text": "puts",
  "int: text, text": "strcmp strcasecmp",
  "int: text, text, size": "strncmp strncasecmp",
  "int: text, ...": "printf scanf",
  "int: text, pointer": "vprintf fputs",
  "int: text, text, ...": "sscanf",
  "int: pointer, text, ...": "fprintf",
  "int: pointer, text, pointer": "vfprintf",
  "int: buffer, text, ...": "sprintf",
  "int: buffer, text, pointer": "vsprintf",
  "int: buffer, size, text, ...": "snprintf",
  "int: buffer, size, text, pointer": "vsnprintf",
  "int: int, pointer": "fputc",
  "size: data, size, size, pointer": "fwrite",
  "int: int": "abs putchar tolower toupper isalnum isalpha isdigit islower isprint isspace isupper isxdigit",
  "long: long": "labs",
  "long long: long long": "llabs",
};

/** `real` is `double`, or with the suffix `f` or `l`, `float` or `long double`. */
const mathematicalPrototypes: Readonly<Record<string, string>> = {
  "real: real":
    "acos acosh asin asinh atan atanh cbrt ceil cos cosh erf erfc exp exp2 expm1 fabs floor log log10 log1p log2 " +
    "nearbyint rint round sin sinh sqrt tan tanh trunc",
  "real: real, real": "atan2 copysign fdim fmax fmin fmod hypot nextafter pow remainder",
  "real: real, real, real": "fma",
  "real: real, int": "ldexp scalbn",
  "real: real, pointer": "frexp modf",
  "long: real": "lrint lround",
};

const functions = new Map<string, string>();
for (const [prototype, names] of Object.entries(prototypes)) {
  for (const name of names.split(" ")) functions.set(name, prototype);
}
for (const [prototype, names] of Object.entries(mathematicalPrototypes)) {
  for (const [suffix, real] of Object.entries(floatSuffixes)) {
    for (const name of names.split(" ")) functions.set(name + suffix, prototype.replaceAll("real", real));
  }
}

export function isLibraryName(name: string): boolean {
  return functions.has(name);
}

export function neverReturns(name: string): boolean {
  return functions.get(name)?.startsWith("never") ?? false;
}

/** Null if there is no such function, or if the target lacks one of its types. */
export function libraryType(types: DataModel, name: string): FunctionType | null {
  const words =
    functions
      .get(name)
      ?.split(/[:,] ?/)
      .filter(Boolean) ?? [];
  const variadic = words.at(-1) === "...";
  const known: Readonly<Record<string, CType>> = {
    never: cVoid,
    void: cVoid,
    size: types.size,
    pointer: types.voidPointer,
    data: types.pointerTo(qualified(cVoid, qualifier.const)),
    buffer: types.pointerTo(types.char),
    text: types.pointerTo(qualified(types.char, qualifier.const)),
  };
  const [result, ...parameters] = words
    .slice(0, variadic ? -1 : undefined)
    .map((word) => known[word] ?? types.named.get(word));
  return result && parameters.every(Boolean) ? functionReturning(result, parameters, variadic) : null;
}
