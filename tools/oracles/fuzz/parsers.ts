import { assembly } from "./assembly.ts";
import { c } from "./c.ts";
import { elf } from "./elf.ts";
import { ir } from "./ir.ts";
import { linkerScript } from "./linker-script.ts";
import { micro } from "./micro.ts";
import { pcap } from "./pcap.ts";
import type { Parser } from "./sample.ts";

export const parsers: readonly Parser[] = [c, ir, assembly, elf, linkerScript, micro, pcap];
