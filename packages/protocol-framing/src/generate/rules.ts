/** Code for a state table: a function for each event, which tries that event's rows in order. */
import type { Code } from "../code/code.ts";
import { all, any, type Term } from "../code/term.ts";
import type { Rule } from "../procedure.ts";
import { Actor } from "./actions.ts";
import type { Station } from "./station-layout.ts";

export function fire(outer: Code, station: Station, event: string): void {
  const concerns = ({ events, variants }: Rule): boolean =>
    events.includes(event) || (event === "frame" && variants.length > 0);
  const rules = station.procedure.rules.filter(concerns);
  if (rules.length === 0) return;
  new Actor(outer, station).call(`on_${event}`, {}, (actor) => {
    for (const rule of rules) {
      actor.code.if(fits(actor, rule, event), () => {
        actor.perform(rule.actions);
        actor.code.return();
      });
    }
  });
}

function fits(actor: Actor, { states, events, variants, condition }: Rule, event: string): Term {
  const choices = [...new Set(variants.map(({ choice }) => choice))];
  const isOfVariant = choices.map((field) =>
    actor.received.cell(field.name).isIn(variants.flatMap(({ choice, number }) => (choice === field ? number : []))),
  );
  return all(
    ...(events.includes(event) ? [] : [any(...isOfVariant)]),
    ...(states.length > 0 ? [actor.own.cell("state").isIn(states)] : []),
    ...(condition ? [actor.value(condition)] : []),
  );
}
