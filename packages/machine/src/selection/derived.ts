/** What the selector derives from a description. It takes longer than compiling a small file, so the tables hold it. */
import { outcomeOf, registerNamed, summaryOf } from "../code/index.ts";
import { allSummaries } from "../code/summary.ts";
import { type Description, derivation, isAvailable, type Macro, withDerivations } from "../model/index.ts";
import { compoundForms, compounds, usableForms } from "./compound-forms.ts";
import { comparisonPatterns, oppositeBranches } from "./conditions.ts";
import { type Pattern, patternsOf, selectable } from "./pattern.ts";
import { FormsRecipe, type Recipe } from "./recipe.ts";
import { RuleRecipe } from "./rule-recipe.ts";
import { allFamilies } from "./siblings.ts";
import { leaf, node } from "./tree.ts";

export const opposites = derivation("opposites", (machine) => [...oppositeBranches(usableForms(machine))]);

/** Each has the source of its recipe in the recipe's place. */
const plainPatterns = derivation("patterns", (machine) =>
  derivePatterns(machine).map((pattern) => ({ ...pattern, recipe: pattern.recipe.source })),
);

export function allPatterns(machine: Description): Pattern[] {
  const recipes = new Map<Recipe["source"], Recipe>();
  return plainPatterns(machine).map((pattern) => {
    const source = pattern.recipe;
    const recipe =
      recipes.get(source) ?? ("code" in source ? new RuleRecipe(machine, source) : new FormsRecipe(source));
    recipes.set(source, recipe);
    return { ...pattern, recipe };
  });
}

/** The last step before a description is packed. */
export function withRepertoire(machine: Description): Description {
  return withDerivations(machine, [allSummaries, compounds, plainPatterns, allFamilies, opposites]);
}

function derivePatterns(machine: Description): Pattern[] {
  const stackPointer = registerNamed(machine, machine.conventions[machine.convention].stackPointer);
  const forms = usableForms(machine);
  const ofForms = forms.flatMap((form) => {
    const source = { operands: form.operands, outcome: summaryOf(form).outcome, recipe: new FormsRecipe([form]) };
    return patternsOf(machine, stackPointer, source);
  });
  const ofRules = machine.sequences.flatMap((rule) => {
    if (rule.effect.length === 0 || !isAvailable(machine, rule) || compoundForms(machine).has(rule)) return [];
    const source = {
      operands: rule.operands,
      outcome: outcomeOf(rule.effect),
      recipe: new RuleRecipe(machine, rule),
    };
    const patterns = patternsOf(machine, stackPointer, source);
    if (rule.role === "tailCall") return patterns.map((pattern): Pattern => ({ ...pattern, purpose: "tailCall" }));
    return rule.role === "call" ? patterns.map(asCall) : patterns;
  });
  const divisions = machine.sequences.filter(
    (rule) => (rule.role === "divh" || rule.role === "divhu") && isAvailable(machine, rule),
  );
  return [
    ...ofForms,
    ...comparisonPatterns(machine, forms),
    ...ofRules,
    ...divisions.map((rule) => halfDivision(machine, rule)),
  ];
}

/** No tree can say what overflow does, so the rule has the operation as its role. Its first operand is the dividend. */
function halfDivision(machine: Description, rule: Macro): Pattern {
  const operands = rule.operands.map((operand) => selectable(machine, operand));
  const tree = node(
    rule.role as string,
    operands[0].bits,
    ...operands.map(({ bits }, index) => leaf("operand", bits, index)),
  );
  return { purpose: "assign", tree, target: 0, operands, recipe: new RuleRecipe(machine, rule), rereads: false };
}

/** An operand that a call's effect does not mention is the count of its arguments. */
function asCall(pattern: Pattern): Pattern {
  const target = pattern.operands.findIndex((_, index) => index !== pattern.tree.value);
  return { ...pattern, purpose: "call", target };
}
