export { createDecoder, type Decoded, type Decoder } from "./decode.ts";
export { type ConstantField, type Encoded, encode, encodedNumber, lengthOf } from "./encode.ts";
export { loadBits, storeBits, unitHolding } from "./words.ts";
