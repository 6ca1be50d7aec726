/** The shape of generated/tables.js, which tools/build/tables.ts writes from machines/vax. */
import type { MachineTables } from "@passloom/machine";

export declare const tables: MachineTables;
