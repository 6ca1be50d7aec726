/** Directives that choose the section. */
import { sectionFlags, sectionTypes } from "@passloom/machine";
import type { Assembly } from "../assembly.ts";
import { fault } from "../statements.ts";
import type { Directive, Directives, Operands } from "./operands.ts";

/** Merging, grouping and excluding are only leave to save space, so their letters mean nothing here. */
const flagLetters = new Map<string, number>([
  ["a", sectionFlags.alloc],
  ["w", sectionFlags.write],
  ["x", sectionFlags.execute],
  ["T", sectionFlags.tls],
  ["R", sectionFlags.retain],
  ...[..."MSGoe?"].map((letter): [string, number] => [letter, 0]),
]);

export const sectionDirectives: Directives = {
  text: standard(".text"),
  data: standard(".data"),
  bss: standard(".bss"),
  rdata: standard(".rodata"),
  sdata: standard(".sdata"),
  section: enterNamed,
  pushsection(assembly, operands) {
    assembly.pushedSections.push([assembly.section, assembly.previousSection]);
    enterNamed(assembly, operands);
  },
  popsection(assembly) {
    const [current, previous] = assembly.pushedSections.pop() ?? fault("this has no .pushsection");
    assembly.enter(current);
    assembly.previousSection = previous;
  },
  previous: (assembly) => assembly.enter(assembly.previousSection),
};

function standard(name: string): Directive {
  return (assembly, operands) => {
    if (!operands.isAtEnd && operands.constant() !== 0) fault("numbered subsections are not supported", "use .section");
    assembly.enter(assembly.sectionNamed(name));
  };
}

function enterNamed(assembly: Assembly, operands: Operands): void {
  const name = operands.word();
  const flags = operands.optional(() =>
    [...operands.string()].reduce((all, it) => all | (flagLetters.get(it) ?? fault(`unknown section flag '${it}'`)), 0),
  );
  const type = operands.optional(() => {
    const written = operands.word().replace(/^[@%]/, "");
    const known = Object.entries(sectionTypes).find(([it]) => it === written && !/tab$|^rel/.test(it));
    return (
      known?.[1] ?? (/^0x7[\da-f]{7}$/i.test(written) ? Number(written) : fault(`unknown section type '${written}'`))
    );
  });
  operands.rest();
  assembly.enter(assembly.sectionNamed(name, type, flags));
}
