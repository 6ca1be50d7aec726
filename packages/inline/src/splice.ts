import {
  type Block,
  Builder,
  cloneInstruction,
  type Destinations,
  IrFunction,
  type Passing,
  plainAccess,
  runsOf,
  type Value,
  voidType,
} from "@passloom/ir";

/** Emits a copy of `callee` in place of the call, and leaves the builder after it. Gives the call's value, if any. */
export function splice(builder: Builder, call: Value, callee: IrFunction): Value | null {
  const { parameters } = callee.signature;
  const received = parameters.map((passing, index) => receive(builder, call.args[index + 1], passing));
  const blocks = copyBody(builder, callee, received);
  scaleCounts(blocks, call.position?.runs, runsOf(callee.entry));
  const exits = blocks.filter(({ terminator }) => terminator.op === "return");
  builder.block = builder.fn.addBlock();
  return gatherReturns(builder, call, exits);
}

/** A second function with the same name and body. */
export function copyFunction(original: IrFunction): IrFunction {
  const { symbol, signature, pointerType } = original;
  const copy = new IrFunction(symbol, signature, pointerType);
  const builder = new Builder(copy, copy.addBlock());
  copyBody(
    builder,
    original,
    signature.parameters.map(({ type }, index) => builder.emit("param", type, [], null, index)),
  );
  return copy;
}

/** Ends the builder's block with a jump to a copy of the callee's blocks, and returns them. */
function copyBody(builder: Builder, callee: IrFunction, parameters: readonly Value[]): Block[] {
  const { fn } = builder;
  const slots = new Map(callee.slots.map((slot) => [slot, fn.addSlot(slot.size, slot.align)]));
  const variables = callee.variables.map(({ type, name }) => fn.addVariable(type, name));
  const blocks = new Map(callee.blocks.map((block) => [block, fn.addBlock()]));
  const copyOf = (block: Block): Block => blocks.get(block) as Block;
  const values = new Array<Value>(callee.valueCount);
  const translate = (value: Value): Value => {
    const { op, type, constant } = value;
    if (op === "const") return fn.constant(type, constant);
    if (op === "global") return fn.globalAddress(value.symbol, Number(constant));
    if (op === "slot") return fn.slotAddress(slots.get(value.slot) ?? value.slot, Number(constant));
    return op === "undefined" ? fn.undefinedValue(type) : values[value.id];
  };

  for (const [block, copy] of blocks) {
    copy.predecessors = block.predecessors.map(copyOf);
    copy.successors = block.successors.map(copyOf);
    for (const original of block.instructions) {
      const index = Number(original.constant);
      values[original.id] = original.op === "param" ? parameters[index] : copy.append(cloneInstruction(fn, original));
    }
  }
  for (const copy of blocks.values()) {
    for (const instruction of copy.instructions) {
      instruction.args = instruction.args.map(translate);
      if (instruction.op === "get" || instruction.op === "set") instruction.detail = variables[instruction.variable.id];
    }
    const { targets } = (copy.terminator.detail ?? { targets: [] }) as Destinations;
    for (let index = 0; index < targets.length; index++) targets[index] = copyOf(targets[index]);
  }
  builder.jump(copyOf(callee.entry));
  return [...blocks.values()];
}

/** A profile's counts for the callee are over all its calls, and the copy gets this call's share of them. */
function scaleCounts(blocks: readonly Block[], calls: number | undefined, entries: number | undefined): void {
  if (entries === undefined) return;
  for (const instruction of blocks.flatMap(({ instructions }) => instructions)) {
    const { position } = instruction;
    if (position?.runs === undefined) continue;
    const runs =
      calls === undefined ? undefined : Math.ceil((position.runs * Math.min(calls, entries)) / (entries || 1));
    instruction.position = { ...position, runs };
  }
}

/** The callee owns a copy of an aggregate argument. */
function receive(builder: Builder, argument: Value, { kind, size, align }: Passing): Value {
  if (kind !== "aggregate") return argument;
  const copy = builder.fn.slotAddress(builder.fn.addSlot(size, align));
  if (size > 0) builder.emit("copy", voidType, [copy, argument], plainAccess(align), size);
  return copy;
}

function gatherReturns(builder: Builder, call: Value, exits: readonly Block[]): Value | null {
  const [result] = call.signature.results;
  const returned = exits.map((exit) => {
    const { args, position } = exit.instructions.pop() as Value;
    const tail = new Builder(builder.fn, exit);
    tail.position = position;
    if (result?.kind === "aggregate" && result.size > 0) {
      tail.emit("copy", voidType, [call.args[call.args.length - 1], args[0]], plainAccess(result.align), result.size);
    }
    tail.jump(builder.block);
    return args[0];
  });
  if (call.type === voidType) return null;
  return returned.length > 1
    ? builder.emit("phi", call.type, returned)
    : (returned[0] ?? builder.fn.undefinedValue(call.type));
}
