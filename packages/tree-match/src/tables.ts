/** Puts what no instruction can hold into read-only memory: jump tables and floating constants. */
import {
  alignOfType,
  type Builder,
  type DataLayout,
  type GlobalSymbol,
  Globals,
  type IrFunction,
  plainAccess,
  rewriteInstructions,
  type Value,
} from "@passloom/ir";

/** Afterwards a `table`'s arguments are the address to jump to, and that of the table. */
export function loadFromTables(fn: IrFunction, globals: Globals, layout: DataLayout): void {
  const tableSymbols = new Globals();
  rewriteInstructions(fn, (instruction, builder) => {
    const { args } = instruction;
    for (const [index, arg] of args.entries()) {
      if (arg.op !== "const" || arg.type.kind !== "float") continue;
      const symbol = pooled(globals, layout, arg);
      args[index] = builder.load(arg.type, fn.globalAddress(symbol), plainAccess(symbol.align));
    }
    if (instruction.op === "table") {
      const table = fn.globalAddress(tableSymbols.symbol(`.L${fn.symbol.name}.table${tableSymbols.symbols.size}`));
      instruction.args = [loadEntry(builder, layout, table, args[0]), table];
    }
    return instruction;
  });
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
