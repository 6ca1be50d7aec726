export type JsonSchema = Readonly<Record<string, unknown>>;

/** What is known about the code between two passes. Other packages' passes may add facts of their own. */
export interface State {
  readonly form: "c" | "protocol" | "ir" | "machine";
  /** There are no variables. Otherwise there may be both variables and phis. */
  readonly ssa: boolean;
  /** There may be phis. */
  readonly phis: boolean;
  /** Every operation that needs a library routine, or several instructions, has been expanded. */
  readonly expanded: boolean;
  /** Arguments and results have been placed in registers and on the stack. */
  readonly callsLowered: boolean;
  /** Every type and operation is one that the machine has. A pass that finds this true must keep it so. */
  readonly legal: boolean;
  readonly registers: "none" | "virtual" | "physical";
  /** Slots have addresses, functions have prologues, and no placeholder instruction is left. */
  readonly framed: boolean;
  /** Blocks are in their final order, and may fall into one another. */
  readonly laidOut: boolean;
  /** The instruction after a jump is its delay slot, so code may no longer move. */
  readonly slotsFilled: boolean;
  /** Delay slots are filled and hazards avoided, so the code is ready to assemble. */
  readonly scheduled: boolean;
  readonly [fact: string]: string | number | boolean;
}

export const sourceState: State = {
  form: "c",
  ssa: false,
  phis: false,
  expanded: false,
  callsLowered: false,
  legal: false,
  registers: "none",
  framed: false,
  laidOut: false,
  slotsFilled: false,
  scheduled: false,
};

/** The JSON Schema of the states in which all of `facts` hold. */
export function stateWith(facts: Partial<State>): JsonSchema {
  const properties = Object.fromEntries(Object.entries(facts).map(([fact, value]) => [fact, { const: value }]));
  return { type: "object", required: Object.keys(facts), properties };
}

export const irForm: JsonSchema = stateWith({ form: "ir" });
export const ssaForm: JsonSchema = stateWith({ form: "ir", ssa: true });
