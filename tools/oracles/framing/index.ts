import type { Suite } from "../suite.ts";
import { framingLink } from "./link.ts";
import { framingMemory } from "./memory.ts";
import { framingOsmocom } from "./osmocom.ts";
import { framingTargets } from "./targets.ts";
import { framingTshark } from "./tshark.ts";

export const framingSuites: readonly Suite[] = [
  framingOsmocom,
  framingTshark,
  framingTargets,
  framingLink,
  framingMemory,
];
