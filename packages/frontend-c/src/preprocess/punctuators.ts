const punctuators = (
  "%:%: ... <<= >>= -> ++ -- << >> <= >= == != && || *= /= %= += -= &= ^= |= ## <: :> <% %> %: " +
  "[ ] ( ) { } . & * + - ~ ! / % < > ^ | ? : ; = , #"
).split(" ");

/** By the code of their first character, longest first. */
const byInitial: string[][] = Array.from({ length: 128 }, (_, code) =>
  punctuators.filter((punctuator) => punctuator.charCodeAt(0) === code),
);

export const digraphs: ReadonlyMap<string, string> = new Map([
  ["<:", "["],
  [":>", "]"],
  ["<%", "{"],
  ["%>", "}"],
]);

export function punctuatorAt(text: string, offset: number): string | null {
  const code = text.charCodeAt(offset);
  if (code >= byInitial.length) return null;
  for (const candidate of byInitial[code]) {
    if (candidate.length === 1 || text.startsWith(candidate, offset)) return candidate;
  }
  return null;
}

export function isHash(text: string): boolean {
  return text === "#" || text === "%:";
}

export function isPaste(text: string): boolean {
  return text === "##" || text === "%:%:";
}
