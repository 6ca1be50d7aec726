import type { Description } from "../model/index.ts";

/** One choice of a machine's variants. It says enough to be chosen without being loaded. */
export interface VariantTable extends Pick<Description, "name" | "variants" | "features"> {
  readonly byteOrder: "big" | "little";
  readonly elfMachine: number;
  readonly elfFlags: number;
  /** Gives the text for `unpackDescription`. */
  load(): Promise<string>;
}

/** What a `targets-*` package holds, generated from a folder of machines/. */
export interface MachineTables {
  readonly title: string;
  /** Every choice of variants, those with fewer first. */
  readonly choices: readonly VariantTable[];
  /** The text of each file in the machine's runtime folder, by name. */
  runtime(): Promise<Readonly<Record<string, string>>>;
}
