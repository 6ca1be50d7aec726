/** A schedule's text: `POINT:CHOICE` for each departure from the kernel's own order, or `none`. */
import type { Schedule } from "@passloom/simulator";
import { invalid } from "./flag-table.ts";

export function parseSchedule(text: string): Schedule {
  if (text === "none") return [];
  if (!/^[1-9]\d*:\d+(,[1-9]\d*:\d+)*$/.test(text)) invalid("schedule", text, "one that --explore has printed");
  return text.split(",").map((departure) => departure.split(":").map(Number) as [number, number]);
}

export function printSchedule(schedule: Schedule): string {
  return schedule.map((departure) => departure.join(":")).join(",") || "none";
}
