import { type DataLayout, datumOf, type Globals, type IrFunction, sizeOfType, type Value } from "@passloom/ir";

/** What a load from a fixed place in read-only data gives, or null if it is not one. */
export function readConstantData(fn: IrFunction, load: Value, globals: Globals, layout: DataLayout): Value | null {
  const {
    type,
    args: [address],
  } = load;
  const datum = address.op === "global" ? datumOf(globals, address.symbol) : null;
  const start = Number(address.constant);
  const size = sizeOfType(layout, type);
  if (!datum?.readOnly || start < 0 || start + size > datum.size) return null;

  const pointerSize = sizeOfType(layout, fn.pointerType);
  const reference = datum.references.find(({ offset }) => offset < start + size && start < offset + pointerSize);
  if (reference) {
    const isWhole = reference.offset === start && type === fn.pointerType;
    return isWhole ? fn.globalAddress(reference.symbol, reference.addend) : null;
  }
  // A VAX float is not laid out as the integer of its bits would be.
  const isPlain = Object.values(layout.floats).every(({ format }) => format.startsWith("ieee"));
  if (type.kind === "float" && !isPlain) return null;
  let bits = 0n;
  for (let index = 0; index < size; index++) {
    const unit = datum.contents[start + (layout.byteOrder === "big" ? index : size - 1 - index)] ?? 0;
    bits = (bits << BigInt(layout.unitBits)) | BigInt(unit);
  }
  return fn.constant(type, bits);
}
