/** The shape of generated/built-in.js, which tools/build/embed.ts writes. */
import type { Plan } from "@passloom/runner";

export declare const version: string;
/** A digest of the sources, which keys the cache. */
export declare const buildId: string;
/** The text of each file in pipelines/, by name. */
export declare const pipelines: Readonly<Record<string, string>>;
/** The pipelines that `-O` chooses, already checked. */
export declare const plans: Readonly<Record<string, Plan<string>>>;
/** The C library's headers and sources, by their paths in its package. */
export declare function loadHeaders(): Promise<Readonly<Record<string, string>>>;
export declare function loadLibrarySources(): Promise<Readonly<Record<string, string>>>;
/** The text of each file in protocols/, by its name there. */
export declare function loadProtocols(): Promise<Readonly<Record<string, string>>>;
