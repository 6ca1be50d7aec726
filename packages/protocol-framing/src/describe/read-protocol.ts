/** Reads a description of a link protocol. The first fault is thrown, with its position. */
import { fail, type SourceFile, suggestion } from "@passloom/ir";
import type { Protocol } from "../protocol.ts";
import type { Entry } from "./entry.ts";
import { largest, readNumber } from "./expressions.ts";
import { HeaderReader } from "./header.ts";
import { Layers, type Library } from "./layers.ts";
import { readCheck, readLine } from "./line.ts";
import { type Overridden, readProcedure } from "./procedure.ts";
import { Scope } from "./scope.ts";

export interface ReadOptions {
  readonly library?: Library;
  /** The description's options that are wanted, in order. */
  readonly options?: readonly string[];
  /** Other values for constants, and other first values for variables. */
  readonly settings?: ReadonlyMap<string, number>;
}

const noLibrary: Library = { shipped: () => null, read: () => null };
const longestFrame = 65_000;
/** The first of the link types that pcap leaves to its users. */
const privateLinkType = 147;

export function readProtocol(file: SourceFile, wanted: ReadOptions = {}): Protocol {
  const { library = noLibrary, options = [], settings = new Map<string, number>() } = wanted;
  const layers = new Layers(file, options, library);
  const name = layers.last("name")?.text as string;
  const scope = new Scope();
  const settable: string[] = [];
  const overridden: Overridden = (key, written, most) => {
    const value = settings.get(key) ?? written;
    settable.push(key);
    return value <= most ? value : fail(`'${key}' is at most ${most}, and cannot be set to ${value}`);
  };
  for (const [key, entry] of layers.section("constants").entries) {
    const number = overridden(key, readNumber(entry, scope), largest);
    scope.define(key, { kind: "constant", number }, entry.key as Entry);
  }

  const [length, pcap, procedure] = ["length", "pcap", "procedure"].map((key) => layers.section(key));
  const [least, type] = [length.get("shortest"), pcap.get("type")];
  const line = readLine(layers.section("line"), scope);
  const longest = readNumber(length.need("longest"), scope, 1, longestFrame);
  const reader = new HeaderReader(scope, layers.section("parts"));
  const protocol: Protocol = {
    ...{ name, line, longest },
    description: layers.root.get("description")?.text ?? "",
    check: readCheck(layers.section("check"), scope),
    shortest: least ? readNumber(least, scope, 0, longest) : 1,
    header: reader.items(layers.last("header")),
    ...{ fields: reader.fields, variants: reader.variants, causes: reader.causes },
    capture: {
      type: type ? readNumber(type, scope, 0, 0xffff) : privateLinkType,
      prefix: pcap.all("prefix").map((entry) => readNumber(entry, scope, 0, 0xff)),
      skips: new Map(pcap.all("skips").map((it) => [readNumber(it.key as Entry, scope), readNumber(it, scope)])),
    },
    procedure: procedure.entries.size > 0 ? readProcedure(procedure, scope, overridden) : null,
  };
  for (const key of [...settings.keys()].filter((each) => !settable.includes(each))) {
    const hint = suggestion(key, settable) ?? `it has ${settable.join(", ") || "none"}`;
    fail(`'${name}' has no constant or variable '${key}'`, null, hint);
  }
  return protocol;
}

export interface Summary {
  readonly name: string;
  readonly description: string;
  readonly hasProcedure: boolean;
}

/** What a description says of itself, and then of each of its options. */
export function summarise(file: SourceFile, library = noLibrary): [Summary, ...Summary[]] {
  const layers = new Layers(file, [], library);
  const summaryOf = (name: string, entry: Entry): Summary => ({
    name,
    description: entry.get("description")?.text ?? "",
    hasProcedure: Boolean(entry.get("procedure") ?? layers.last("procedure")),
  });
  const options = [...layers.options].map(([name, entry]) => summaryOf(name, entry));
  return [summaryOf(layers.last("name")?.text as string, layers.root), ...options];
}
