/** The shape of generated/tables.js, which tools/build/tables.ts writes from machines/d0. */
import type { MachineTables } from "@passloom/machine";

export declare const tables: MachineTables;
