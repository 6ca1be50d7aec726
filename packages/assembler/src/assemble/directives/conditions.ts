/** Conditional assembly. */
import type { Assembly } from "../assembly.ts";
import { fault } from "../statements.ts";
import type { Directive, Directives } from "./operands.ts";
import { Operands } from "./operands.ts";

type Test = (operands: Operands, assembly: Assembly) => boolean;

const isDefined: Test = (operands, { symbols }) =>
  symbols.byName.get(operands.name() ?? operands.unexpected("a symbol"))?.isDefined ?? false;

const areSame: Test = (operands) => {
  const [one, other] = operands.rest().split(/,(.*)/s);
  const unquoted = (text: string): string => text.trim().replace(/^(["'])(.*)\1$/, "$2");
  return unquoted(one) === unquoted(other ?? fault("expected two strings, with a comma between"));
};

export const conditionDirectives: Directives = {
  "if ifne": conditional((it) => it.constant() !== 0),
  ifeq: conditional((it) => it.constant() === 0),
  iflt: conditional((it) => it.constant() < 0),
  ifle: conditional((it) => it.constant() <= 0),
  ifgt: conditional((it) => it.constant() > 0),
  ifge: conditional((it) => it.constant() >= 0),
  ifb: conditional((it) => it.rest() === ""),
  ifnb: conditional((it) => it.rest() !== ""),
  ifdef: conditional(isDefined),
  "ifndef ifnotdef": conditional((...both) => !isDefined(...both)),
  "ifc ifeqs": conditional(areSame),
  "ifnc ifnes": conditional((...both) => !areSame(...both)),
  /** These are reached only from an arm that was taken. */
  "else elseif"(assembly, operands) {
    operands.rest();
    if (!assembly.conditions.pop()) fault("this has no .if");
    assembly.input.takeBlock(/^\.if/, ".endif");
  },
  endif: ({ conditions }) => void (conditions.pop() ?? fault("this has no .if")),
};

function conditional(test: Test): Directive {
  return (assembly, operands) => {
    const { conditions, input, statement } = assembly;
    conditions.push(statement);
    for (let holds = test(operands, assembly); !holds; ) {
      conditions.pop();
      const { closer } = input.takeBlock(/^\.if/, ".endif", [".else", ".elseif", ".endif"]);
      const [, directive, rest] = /\.(elseif|else|endif)\b(.*)/is.exec(closer.text) ?? [];
      if (directive.toLowerCase() === "endif") return;
      conditions.push(statement);
      holds = directive.toLowerCase() === "else" || new Operands(assembly, rest).constant() !== 0;
    }
  };
}
