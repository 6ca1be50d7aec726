/** Puts what no instruction can hold into read-only memory: jump tables and floating constants. */
import {
  alignOfType,
  type Builder,
  type DataLayout,
  type GlobalSymbol,
  Globals,
  type IrFunction,
  intType,
  plainAccess,
  rewriteInstructions,
  type Value,
} from "@passloom/ir";

/**
 * Afterwards the arguments of a `table` that is no dispatch are the address to jump to, and that of the table. The
 * divisor of a `divh` or `divhu` becomes the half that counts.
 */
export function loadFromTables(fn: IrFunction, globals: Globals, layout: DataLayout): void {
  const tableSymbols = new Globals();
  rewriteInstructions(fn, (instruction, builder) => {
    const { args } = instruction;
    for (const [index, arg] of args.entries()) {
      if (arg.op !== "const" || arg.type.kind !== "float") continue;
      const symbol = pooled(globals, layout, arg);
      args[index] = builder.load(arg.type, fn.globalAddress(symbol), plainAccess(symbol.align));
    }
    if (instruction.op === "divh" || instruction.op === "divhu") args[1] = lowHalf(builder, args[1]);
    if (instruction.op === "table" && args.length === 1) {
      const table = fn.globalAddress(tableSymbols.symbol(`.L${fn.symbol.name}.table${tableSymbols.symbols.size}`));
      instruction.args = [loadEntry(builder, layout, table, args[0]), table];
    }
    return instruction;
  });
}

function lowHalf(builder: Builder, value: Value): Value {
  const half = intType(value.type.bits / 2);
  if (value.op === "const") return builder.fn.constant(half, value.constant);
  return /ext$/.test(value.op) && value.args[0].type === half ? value.args[0] : builder.resize(value, half, "anyext");
}

function loadEntry(builder: Builder, { pointer, unitBits }: DataLayout, table: Value, index: Value): Value {
  const shift = Math.log2(pointer.bits / unitBits);
  const entry = builder.binary("offset", table, shift === 0 ? index : builder.binary("shl", index, shift));
  return builder.load(table.type, entry, plainAccess(pointer.align));
}

function pooled(globals: Globals, layout: DataLayout, { type, constant }: Value): GlobalSymbol {
  const symbol = globals.symbol(`.L${type.name}.${constant.toString(16)}`);
  if (symbol.linkage === "internal") return symbol;
  symbol.linkage = "internal";
  symbol.align = alignOfType(layout, type);
  const { unitBits } = layout;
  const contents = new (unitBits > 8 ? Uint16Array : Uint8Array)(type.bits / unitBits);
  for (let unit = 0; unit < contents.length; unit++) {
    contents[unit] = Number(BigInt.asUintN(unitBits, BigInt(constant) >> BigInt(unit * unitBits)));
  }
  if (layout.byteOrder === "big") contents.reverse();
  globals.data.push({ symbol, size: contents.length, readOnly: true, contents, references: [] });
  return symbol;
}
