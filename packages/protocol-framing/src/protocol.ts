/** A description once it has been read: its layers are merged, its names resolved and its constants folded. */
import type { Expression, Procedure } from "./procedure.ts";

export interface Protocol {
  readonly name: string;
  readonly description: string;
  readonly line: Line;
  readonly check: Check | null;
  /** The limits on a frame's bytes, without its check. */
  readonly shortest: number;
  readonly longest: number;
  readonly header: readonly Item[];
  readonly fields: readonly Field[];
  readonly variants: readonly Variant[];
  /** Why a frame may be dropped: {@link commonCauses}, and then the description's own. */
  readonly causes: readonly string[];
  readonly capture: Capture;
  readonly procedure: Procedure | null;
}

export interface Capture {
  /** The link type of a pcap file, and the bytes that this type puts before each frame. */
  readonly type: number;
  readonly prefix: readonly number[];
  /** For other link types, how many bytes they put there. */
  readonly skips: ReadonlyMap<number, number>;
}

export const commonCauses = [
  "unbounded",
  "aborted",
  "too_short",
  "too_long",
  "not_octets",
  "bad_escape",
  "bad_check",
  "bad_header",
] as const;

export type CommonCause = (typeof commonCauses)[number];

export type Line = (BitStuffedLine | ByteStuffedLine | SynchronousLine) & { readonly isHighBitFirst: boolean };

export interface BitStuffedLine {
  readonly kind: "bit-stuffed";
  /** A zero is inserted after this many ones. One more makes a flag, and two more an abort. */
  readonly run: number;
  readonly idle: "flags" | "ones";
}

export interface ByteStuffedLine {
  readonly kind: "byte-stuffed";
  readonly flag: number;
  readonly escape: number;
  /** What follows the escape is the byte's substitute, or else the byte with these bits inverted. */
  readonly xor: number;
  readonly substitutes: readonly (readonly [byte: number, substitute: number])[];
  /** These are escaped as the flag and the escape are, and ignored where they arrive bare. */
  readonly controls: readonly number[];
}

export interface SynchronousLine {
  readonly kind: "synchronous";
  readonly sync: number;
  readonly syncs: number;
  readonly idle: number;
  readonly escape: number;
  /** After the escape, these open, close and abort transparent text. */
  readonly start: number;
  readonly ends: readonly number[];
  readonly abort: number | null;
  /** With this, a frame is a whole message with its control characters, and not just the transparent text. */
  readonly messages: { readonly texts: readonly number[]; readonly controls: readonly number[] } | null;
}

/** A CRC, by the parameters of Williams's model. */
export interface Check {
  readonly width: number;
  readonly polynomial: number;
  readonly initial: number;
  readonly reflectsBytes: boolean;
  readonly reflectsResult: boolean;
  readonly xor: number;
  readonly isLowByteFirst: boolean;
}

export interface Field {
  readonly name: string;
  bits: number;
  /** For a field that repeats, the most values that it holds. */
  readonly count: number | null;
}

/** `width` bits of a field from bit `shift` up, which stand in byte `byte` of a pattern from bit `low` up. */
export interface Slice {
  readonly field: Field;
  readonly byte: number;
  readonly low: number;
  readonly width: number;
  readonly shift: number;
}

export interface Pattern {
  /** For each byte, the bits that are fixed, and their values. */
  readonly bytes: readonly { readonly mask: number; readonly value: number }[];
  readonly slices: readonly Slice[];
}

export interface Variant {
  readonly name: string;
  /** What the choice's field holds when this is chosen. It is unique in the protocol, and never 0. */
  readonly number: number;
  readonly choice: Field;
  readonly parent: Variant | null;
  readonly condition: Expression | null;
  readonly pattern: Pattern;
  readonly items: readonly Item[];
}

export type Bits = { readonly kind: "bits"; readonly pattern: Pattern };
export type Repeat = {
  readonly kind: "repeat";
  readonly pattern: Pattern;
  readonly count: Field;
  readonly most: number;
};
export type Tag = { readonly tag: number; readonly present: Field; readonly value: Bits | Repeat };

export type Item =
  | Bits
  | Repeat
  | { readonly kind: "trailer"; readonly pattern: Pattern }
  | { readonly kind: "choice"; readonly field: Field; readonly variants: readonly Variant[]; readonly cause: number }
  | { readonly kind: "require"; readonly condition: Expression; readonly cause: number }
  | { readonly kind: "tags"; readonly tags: readonly Tag[] };

export function fieldsOf({ slices }: Pattern): Field[] {
  return [...new Set(slices.map(({ field }) => field))];
}
