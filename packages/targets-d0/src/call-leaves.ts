/**
 * The hardware remembers one return address, so calls pass theirs in Link, which takes two words and a place in the
 * caller's frame. A function that calls nothing can do with CALL and RETURN instead. Callers in other files, and
 * through pointers, cannot know that, and get an entry that CALLs it for them.
 */
import { defineUnitPass, type Globals, type Remarks, stateWith } from "@passloom/ir";
import {
  type Description,
  isBlock,
  MachineFunction,
  type MachineInstruction,
  type MachineModule,
  machineOf,
  placeholders,
} from "@passloom/machine";
import { routineOf } from "./expand/arithmetic.ts";
import { formNamed, immediateOf, make, symbolNamed } from "./words/forms.ts";

export const callLeaves = defineUnitPass<unknown, MachineModule>({
  name: "call-leaves",
  summary: "Uses CALL and RETURN for functions that call nothing",
  requires: stateWith({ form: "machine", registers: "physical", framed: false }),
  needs: ["microcoded"],
  ensures: { hasLeaves: true },
  runUnit(module, context) {
    const machine = machineOf(context);
    for (const fn of module.functions) jumpWhereNothingReturns(machine, fn);

    const { calls, escaping } = referencesIn(module);
    module.functions = module.functions.flatMap((fn) => {
      const callers = calls.get(fn.symbol.name) ?? [];
      if (callers.length === 0 || !mayBeLeaf(fn, callers, context.remarks)) return fn;
      const { name, linkage, used } = fn.symbol;
      const isPrivate = linkage === "internal" && !used && !escaping.has(name);
      const leaf = isPrivate ? fn : renamed(fn, module.globals);
      const target = make(machine, "call.leaf", symbolNamed(leaf.symbol.name));
      for (const call of callers) Object.assign(call, { form: target.form, operands: target.operands });
      for (const it of instructionsOf(leaf))
        if (it.form.mnemonic === "return") it.form = formNamed(machine, "return.leaf");
      return isPrivate ? leaf : [entryTo(machine, fn, callers[0]), leaf];
    });
    return true;
  },
});

/** A call that never comes back needs no return address. It keeps its clobbers, and so gets no epilogue. */
function jumpWhereNothingReturns(machine: Description, { blocks }: MachineFunction): void {
  for (const { instructions, successors } of blocks) {
    const last = instructions.at(-1);
    if (successors.length === 0 && last?.form.mnemonic === "call") last.form = formNamed(machine, "goto");
  }
}

/** The direct calls of each name, and the names that are used in any other way. */
function referencesIn({ functions, globals }: MachineModule): {
  calls: Map<string, MachineInstruction[]>;
  escaping: Set<unknown>;
} {
  const calls = new Map<string, MachineInstruction[]>();
  const escaping = new Set<unknown>(globals.data.flatMap(({ references }) => references.map((it) => it.symbol.name)));
  for (const { aliasOf } of globals.symbols.values()) escaping.add(aliasOf?.name);
  for (const instruction of functions.flatMap(instructionsOf)) {
    const callee = instruction.form.mnemonic === "call" ? immediateOf(instruction.operands[0]) : null;
    if (callee?.offset === 0) {
      if (!calls.get(callee.base as string)?.push(instruction)) calls.set(callee.base as string, [instruction]);
    } else
      for (const arg of instruction.operands.flatMap(({ args }) => args))
        if (typeof arg !== "number") escaping.add(arg.base);
  }
  return { calls, escaping };
}

function mayBeLeaf(fn: MachineFunction, callers: readonly MachineInstruction[], remarks: Remarks | undefined): boolean {
  const reason =
    fn.symbol.linkage === "weak"
      ? "may be replaced when it is linked"
      : instructionsOf(fn).map(whyLinkIsLost).find(Boolean);
  for (const { position } of remarks ? callers : []) {
    if (reason) remarks?.declined(position, `'${fn.symbol.name}' ${reason}`);
    else remarks?.did(position, `calls '${fn.symbol.name}' with CALL`);
  }
  return !reason;
}

function whyLinkIsLost(instruction: MachineInstruction): string | null {
  const { form, operands, text, clobbers } = instruction;
  if (form === placeholders.assembly) return text?.trim() ? "has inline assembly" : null;
  if (routineOf(instruction)) return "multiplies, divides or shifts by a variable";
  if (form.mnemonic === "goto.table") return "jumps through a table in memory";
  const isTailCall = form.mnemonic === "goto" && clobbers.length === 0 && !isBlock(immediateOf(operands[0]).base);
  return isTailCall || /^call|computed$/.test(form.mnemonic) ? "makes a call of its own" : null;
}

function renamed(fn: MachineFunction, globals: Globals): MachineFunction {
  const symbol = Object.assign(globals.symbol(`${fn.symbol.name}.leaf`), { linkage: "internal" });
  return Object.assign(new MachineFunction(symbol, fn.convention), fn, { symbol });
}

/** It has no frame, so the leaf finds the arguments where the caller left them. */
function entryTo(
  machine: Description,
  { symbol, convention }: MachineFunction,
  call: MachineInstruction,
): MachineFunction {
  const entry = new MachineFunction(symbol, convention);
  entry.addBlock().instructions = [call.with(call.form, call.operands), make(machine, "return")];
  entry.blocks[0].instructions[0].position = null;
  return entry;
}

function instructionsOf({ blocks }: MachineFunction): MachineInstruction[] {
  return blocks.flatMap(({ instructions }) => instructions);
}
