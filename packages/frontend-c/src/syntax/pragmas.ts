import type { Token } from "../preprocess/token.ts";
import type { Translation } from "../semantics/translation.ts";

/** Obeys the pragmas that concern the compiler proper. */
export class Pragmas {
  /** The strictest alignment that `#pragma pack` allows a member. */
  pack = Number.POSITIVE_INFINITY;
  private readonly savedPacks: number[] = [];

  constructor(private readonly unit: Translation) {}

  obey(pragma: Token): void {
    const { report, weakNames } = this.unit;
    const pack = /^pack ?\((.*)\)/.exec(pragma.text);
    const diagnostic = /^GCC diagnostic (\w+)(?: ?"(.*)")?/.exec(pragma.text);
    const weak = /^weak ([\w$]+)$/.exec(pragma.text);
    if (pack) this.setPack(pack[1].replaceAll(" ", "").split(","), pragma);
    else if (diagnostic) report.adjust(diagnostic[1], diagnostic[2] ?? "");
    else if (weak) weakNames.add(weak[1]);
    else if (!/^(STDC|GCC|message)\b/.test(pragma.text)) {
      report.warn("unknown-pragmas", `ignoring '#pragma ${pragma.text}'`, pragma);
    }
  }

  private setPack(words: readonly string[], pragma: Token): void {
    const last = words[words.length - 1];
    if (words[0] === "push") this.savedPacks.push(this.pack);
    if (words[0] === "pop") this.pack = this.savedPacks.pop() ?? Number.POSITIVE_INFINITY;
    else if (/^(0|1|2|4|8|16|)$/.test(last)) this.pack = Number(last) || Number.POSITIVE_INFINITY;
    else if (words[0] !== "push" || /^\d/.test(last)) {
      this.unit.report.warn("nonstandard", "'#pragma pack' needs 1, 2, 4, 8 or 16", pragma);
    }
  }
}
