import type { MachineTables } from "@passloom/machine";
import { d0 } from "@passloom/targets-d0";
import { m68k } from "@passloom/targets-m68k";
import { mips } from "@passloom/targets-mips";
import { vax } from "@passloom/targets-vax";

/** What one of gcc's flags does to the chosen variants: `+name` adds one, `-name` removes one, and "" does nothing. */
export type Spellings = readonly (readonly [flag: RegExp, change: string])[];

export interface BuiltInMachine {
  readonly tables: MachineTables;
  /** Besides `-mNAME` and `-mno-NAME`, which every variant has. */
  readonly spellings: Spellings;
}

export const builtInMachines: readonly BuiltInMachine[] = [
  {
    tables: m68k,
    spellings: [
      [/^-m(cpu=|arch=|c)?680[01]0$/, "-68020"],
      [/^-m(cpu=|arch=|c)?680[234]0$/, "+68020"],
      [/^-m(soft-float|(no-)?strict-align|tune=.*)$/, ""],
    ],
  },
  {
    tables: mips,
    spellings: [
      [/^-EL$/, "+el"],
      [/^-(EB|meb)$/, "-el"],
      [/^-mhard-float$/, "-soft-float"],
      [
        /^-m(ips1|arch=(mips1|r[23]000)|abi=32|[fg]p32|tune=.*|no-(abicalls|shared|gpopt|llsc|check-zero-division))$/,
        "",
      ],
    ],
  },
  { tables: vax, spellings: [[/^-m(d|d-float|unix)$/, ""]] },
  { tables: d0, spellings: [] },
];

/** For `run` and `opt`, when nothing names one. */
export const defaultTarget = "m68k";

/** For .mc and .mb files, which name none. */
export const microcodedTarget = "d0";
