import { type JsonSchema, stateWith } from "@passloom/ir";

/** Calls are still as the source wrote them. */
export const plainCalls: JsonSchema = stateWith({ form: "ir", expanded: false, callsLowered: false });
