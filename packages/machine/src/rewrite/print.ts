/** Writes a rule on one line, for listings and messages. */
import { hasSideEffects } from "../code/index.ts";
import type { Description, Expression, Mode } from "../model/index.ts";
import type { ArgumentPattern, Guard, LinePattern, OperandPattern, RewriteRule } from "../model/rewrites.ts";
import { fillHoles, printRegister } from "../syntax/print.ts";

/** As in `addl3 {a},{b},{b} => addl2 {a},{b}  where b has no side effect`. Each line is given in its first reading. */
export function printRule(machine: Description, rule: RewriteRule): string {
  const { variables } = rule;

  function argument(arg: ArgumentPattern): string {
    if ("variable" in arg) return `{${variables[arg.variable].name}}`;
    return "register" in arg ? printRegister(machine, arg.register) : String(arg.number);
  }

  function operand(it: OperandPattern): string {
    return "variable" in it ? argument(it) : fillHoles(it.mode.syntax[0], (index) => argument(it.args[index]));
  }

  function line([{ form, operands }]: LinePattern): string {
    return `${form.relaxed ?? form.mnemonic} ${fillHoles(form.syntax[0] ?? "", (it) => operand(operands[it]))}`.trim();
  }

  function name(place: ArgumentPattern): string {
    return "register" in place ? machine.registers[place.register].name : argument(place).replace(/[{}]/g, "");
  }

  function expression(it: Expression): string {
    if (it.kind === "apply") return `${it.op}(${it.args.map(expression).join(", ")})`;
    if (it.kind === "parameter" || it.kind === "identity") return variables[it.index].name;
    return it.kind === "constant" ? String(it.value) : it.kind;
  }

  function guard(it: Guard): string {
    return it.kind === "holds" ? expression(it.condition) : `${name(it.one)} is apart from ${name(it.other)}`;
  }

  const facts = variables.flatMap((it, index) => {
    if (it.kind === "operand") return bansSideEffects(rule, index, it.modes) ? `${it.name} has no side effect` : [];
    return it.kind === "constant" && it.value ? `${it.name} = ${expression(it.value)}` : [];
  });
  const conditions = [...facts, ...rule.guards.map(guard)].join(", ");
  const dead = rule.dead.map(({ place, from }) => name(place) + (from > 0 ? ` from bit ${from}` : "")).join(", ");
  const code = `${rule.before.map(line).join("; ")} => ${rule.after.map(line).join("; ") || "nothing"}`;
  return [code, conditions && `where ${conditions}`, dead && `dead ${dead}`].filter(Boolean).join("  ");
}

function bansSideEffects({ before }: RewriteRule, variable: number, modes: readonly Mode[]): boolean {
  const couldHaveThem = before.some(([{ form, operands }]) =>
    operands.some(
      (it, at) => "variable" in it && it.variable === variable && form.operands[at].modes.some(hasSideEffects),
    ),
  );
  return couldHaveThem && !modes.some(hasSideEffects);
}
