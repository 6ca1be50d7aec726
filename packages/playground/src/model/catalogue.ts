/** What a pipeline may name. The build puts it in the page, so that completion does not wait for the compiler. */
export interface Catalogue {
  readonly passes: readonly PassEntry[];
  /** The text of each built-in pipeline and part, by name. */
  readonly pipelines: Readonly<Record<string, string>>;
  readonly features: readonly string[];
}

export interface PassEntry {
  readonly name: string;
  readonly summary: string;
  readonly requires: string;
  readonly ensures: string;
  readonly options: readonly { readonly name: string; readonly description: string }[];
}
