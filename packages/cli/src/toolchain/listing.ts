/** What `--listing` writes: each line of source above its instructions, and beside them their bytes and cycles. */
import { type ListedStatement, listAssembly, printAssembly } from "@passloom/assembler";
import type { SourceFile } from "@passloom/ir";
import type { Description, MachineModule } from "@passloom/machine";
import { narrow } from "./encoding.ts";
import type { Session } from "./session.ts";
import { sourceLines, withoutControls } from "./source-lines.ts";
import { includeSettings } from "./translate.ts";
import type { Translation } from "./units.ts";

const mostUnitsShown = 12;
const bytesWidth = 30;
const heading = `Offset  ${"Bytes".padEnd(bytesWidth)} Cycles`;
const margin = " ".repeat(heading.length + 2);

export function compiledListingOf(session: Session, path: string, { unit }: Translation): string {
  const text = printAssembly(unit as MachineModule, session.target.machine, { linesOf: narrow(path) });
  return listingOf(session, { path: narrow(path), text });
}

/** Gives a narrow string. Directives that add nothing are left out. */
export function listingOf(session: Session, file: SourceFile): string {
  const { machine } = session.target;
  const textOf = sourceLines(session.host);
  const lines = [file.path, "", heading];
  let [section, place] = ["", ""];
  for (const statement of listAssembly(file, machine, includeSettings(session))) {
    const { text, size, source } = statement;
    const isLabel = /^([\w.$]+|".*"):$/.test(text);
    if (size === 0 && !isLabel) continue;
    if (statement.section !== section) lines.push("", `${margin}.section ${withoutControls(statement.section)}`);
    section = statement.section;
    const here = source && `${withoutControls(source.path)}:${source.line}`;
    if (source && here !== place) lines.push(`${here}: ${textOf(source.path, source.line)}`.trimEnd());
    place = here ?? place;
    lines.push(isLabel ? margin + text : rowOf(machine, statement));
  }
  return `${lines.join("\n")}\n`;
}

function rowOf({ layout, dialect }: Description, statement: ListedStatement): string {
  const { text, offset, units, cycles, varies } = statement;
  const digits = Array.from({ length: Math.min(units.length, mostUnitsShown) }, (_, index) => {
    const gap = index > 0 && index % Math.max(dialect.codeAlign, 2) === 0 ? " " : "";
    return gap + units[index].toString(16).padStart(layout.unitBits / 4, "0");
  });
  const bytes = digits.join("") + (units.length > mostUnitsShown ? "+" : "");
  const time = cycles === null ? "" : `${varies ? "~" : ""}${cycles}`;
  const spaced = withoutControls(text.replace(/^(\S+)\t/, (_, mnemonic: string) => `${mnemonic.padEnd(7)} `));
  return `${offset.toString(16).padStart(6)}  ${bytes.padEnd(bytesWidth)} ${time.padStart(6)}    ${spaced}`;
}
