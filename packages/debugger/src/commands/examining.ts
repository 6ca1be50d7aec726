/** The commands that read and write registers and memory. */
import { complain } from "../complaint.ts";
import type { Cell, Debuggee } from "../debuggee.ts";
import { parseAddress, parseExpression } from "../expression.ts";
import { formatAddress, formatDigits, formatInstruction, formatPlace, formatValue } from "../format.ts";
import { memoryCell, registerNamed, scalarSize, symbolsNamed } from "../places.ts";
import type { Session } from "../session.ts";
import { type Command, command, withCount } from "./command.ts";

const lineWidth = 100;
const longestString = 1000;
const mostWordsPrinted = 64;

export const examining: readonly Command[] = [
  command("print p", "EXPRESSION", "show a value; for an array, its words", (session, text) => {
    const { program, host } = session;
    const [symbol] = symbolsNamed(program, text);
    if (symbol?.kind !== "data" || symbol.size <= scalarSize(program, symbol)) host.print(session.valueText(text));
    else dump(session, symbol.address, Math.min(Math.ceil(symbol.size / program.wordUnits), mostWordsPrinted));
  }),

  command("set", "PLACE = EXPRESSION", "change a register, a variable or memory", assign),

  command(
    "registers regs",
    "",
    "show the registers, and the counts of instructions and cycles",
    ({ program, host }) => {
      const names = ["pc", ...program.registerNames()];
      const width = Math.max(...names.map(({ length }) => length));
      const items = names.flatMap((name) => {
        const cell = registerNamed(program, name);
        return cell ? `${name.padStart(width)} ${formatDigits(program, cell.get(), cell.bits)}` : [];
      });
      const column = Math.max(...items.map(({ length }) => length)) + 2;
      const perLine = Math.max(1, Math.floor(lineWidth / column));
      for (let start = 0; start < items.length; start += perLine)
        host.print(
          items
            .slice(start, start + perLine)
            .map((item) => item.padEnd(column))
            .join("")
            .trimEnd(),
        );
      host.print(`${program.instructions} instructions, ${program.cycles} cycles`);
    },
  ),

  command("examine x", "ADDRESS [COUNT]", "show words of memory", (session, argument) => {
    const [address, count] = withCount(argument, 8);
    dump(session, parseAddress(session.program, address), count);
  }),

  command("string", "ADDRESS", "show the C string there", ({ program, host }, address) => {
    const codes: number[] = [];
    for (let at = parseAddress(program, address); codes.length < longestString; at++) {
      const code = Number(memoryCell(program, at, 1).get());
      if (code === 0) break;
      codes.push(code);
    }
    const text = codes.every((code) => code < 256)
      ? new TextDecoder().decode(Uint8Array.from(codes))
      : String.fromCharCode(...codes);
    host.print(JSON.stringify(text).replace(/\p{C}/gu, "?"));
  }),

  command(
    "disassemble disas list l",
    "[ADDRESS [COUNT]]",
    "show instructions, from here or from ADDRESS",
    ({ program, host }, argument) => {
      const [start, count] = withCount(argument, 10);
      let address: number | undefined = start === "" ? program.pc : parseAddress(program, start);
      if (!program.instructionAt(address)) complain(`there is no instruction at ${formatAddress(program, address)}`);
      for (let left = count; left > 0 && address !== undefined && program.instructionAt(address); left--) {
        host.print(`${address === program.pc ? "=>" : "  "} ${formatInstruction(program, address)}`);
        address = program.instructionAt(address)?.next;
      }
    },
  ),

  command("backtrace bt where", "", "show the calls that are under way", ({ program, host }) => {
    const places = [program.pc, ...program.calls.toReversed()];
    for (const [depth, address] of places.slice(0, 100).entries())
      host.print(`#${depth} ${formatPlace(program, address)}`);
    if (places.length > 100) host.print(`and ${places.length - 100} more`);
  }),

  command("symbols", "[TEXT]", "list the symbols, or those with TEXT in their names", ({ program, host }, text) => {
    const found = program.symbols.filter(({ name }) => name.toLowerCase().includes(text.toLowerCase()));
    if (found.length === 0) host.print("There are none.");
    for (const { name, kind, address } of found)
      host.print(`${formatAddress(program, address).padStart(10)}  ${kind}  ${name}`);
  }),

  command("compare", "", "show the variables that differ from the program as it was loaded", ({ program, host }) => {
    const loaded = host.launch();
    const lines = changesIn(program, loaded);
    loaded.close();
    for (const line of lines.length > 0 ? lines : ["No variable has changed."]) host.print(line);
  }),
];

function assign({ program }: Session, argument: string): void {
  const [place, text = complain("write 'set PLACE = EXPRESSION'")] = argument.split(/\s*[=←]\s*(.*)/);
  const cell = parseExpression(program, place).cell?.();
  if (!cell) complain(`'${place}' is not a register, a variable or [ADDRESS]`);
  const { bits, get } = parseExpression(program, text);
  const value = bits >= program.unitBits ? BigInt.asIntN(bits, get()) : get();
  if (value !== BigInt.asUintN(cell.bits, value) && value !== BigInt.asIntN(cell.bits, value))
    complain(`the value does not fit in the ${cell.bits} bits of '${place}'`);
  cell.set(BigInt.asUintN(cell.bits, value));
}

function dump({ program, host }: Session, start: number, count: number): void {
  const { wordUnits, unitBits } = program;
  const perLine = Math.ceil(128 / (wordUnits * unitBits));
  for (let done = 0; done < count; done += perLine) {
    const address = start + done * wordUnits;
    const cells = Array.from({ length: Math.min(perLine, count - done) }, (_, index) =>
      memoryCell(program, address + index * wordUnits, wordUnits),
    );
    // Memory may end in the middle of a line. What there is of it is shown before that is reported.
    const present = cells.filter((_, index) => program.peek(address + (index + 1) * wordUnits - 1) !== undefined);
    if (present.length > 0)
      host.print(
        `${formatAddress(program, address)}: ${present.map((cell) => formatDigits(program, cell.get(), cell.bits)).join(" ")}`,
      );
    cells[present.length]?.get();
  }
}

function changesIn(program: Debuggee, loaded: Debuggee): string[] {
  const shown = (cell: Cell): string => formatValue(program, cell.get(), cell.bits);
  return program.symbols.flatMap((symbol) => {
    const { name, kind, address, size } = symbol;
    let first = 0;
    while (kind === "data" && first < size && program.peek(address + first) === loaded.peek(address + first)) first++;
    if (kind !== "data" || first === size) return [];
    const units = scalarSize(program, symbol);
    if (size !== units) return `${name} differs, first at ${formatAddress(program, address + first)}`;
    return `${name} = ${shown(memoryCell(program, address, units))}, was ${shown(memoryCell(loaded, address, units))}`;
  });
}
