/**
 * Puts the small variables that functions use together in one section, where the distances between them are known.
 * `select` can then reach them all from one address in a register.
 */
import { type Datum, defineUnitPass, type GlobalSymbol, gatheredSections, type IrFunction, irForm } from "@passloom/ir";

/** Larger variables are mostly indexed, and are worth a section that the linker can drop. */
const largest = 64;
/** All must be within a short displacement of the first. */
const mostUnits = 2 ** 14;

export const gatherData = defineUnitPass({
  name: "gather-data",
  summary: "Puts small variables side by side, where one base register reaches them",
  requires: irForm,
  runUnit({ functions, globals }, { target, remarks }) {
    if (target.features.includes("microcoded")) return false;
    const isLoose = ({ symbol, size, readOnly }: Datum): boolean =>
      symbol.section === null && symbol.linkage !== "weak" && !readOnly && size > 0 && size <= largest;
    const loose = new Map(globals.data.filter(isLoose).map((datum) => [datum.symbol, datum]));
    const companions = new Set(
      functions.map((fn) => accessedBy(fn, loose)).flatMap((data) => (data.length > 1 ? data : [])),
    );
    let units = 0;
    for (const { symbol, size, contents, references } of companions) {
      units += size + symbol.align;
      if (units > mostUnits) break;
      const isZero = references.length === 0 && contents.every((unit) => unit === 0);
      symbol.section = isZero ? gatheredSections.zero : gatheredSections.initialised;
    }
    if (companions.size > 0) remarks?.did(null, `put ${companions.size} small variables side by side`);
    return companions.size > 0;
  },
});

function accessedBy(fn: IrFunction, loose: ReadonlyMap<GlobalSymbol, Datum>): Datum[] {
  const addresses = fn
    .instructions()
    .flatMap(({ op, args }) => ((op === "load" || op === "store") && args[0].op === "global" ? args[0].symbol : []));
  return [...new Set(addresses)].flatMap((symbol) => loose.get(symbol) ?? []);
}
