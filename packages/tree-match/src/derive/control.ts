/** Solves a whole goal: takes its control apart by the decomposition axioms, and leaves the pieces to the search. */
import type { Expression } from "@passloom/machine";
import { always } from "./actions.ts";
import { controlDecompositions } from "./axioms.ts";
import { agrees } from "./check.ts";
import type { Assignment, Goal } from "./goal.ts";
import { overwrites } from "./order.ts";
import { breadth, type Search, unbounded } from "./search.ts";
import { cheapest, instructionsIn, type Label, type Sequence, sequenceOf } from "./sequence.ts";
import { locationsIn, negation } from "./trees.ts";

export const usualDepth = 4;

/** The alternatives that are wanted, best first. Each has been run against the goal. */
export function solve(search: Search, goal: Goal, depth = usualDepth, isWanted = unbounded): Sequence[] {
  /** A conditional jump that no instruction makes is an `if` around a plain one. */
  function statement({ place, value }: Assignment, mayJump: boolean): Sequence[] {
    const direct = search.deepening({ place, value }, depth, isWanted);
    if (direct.length > 0 || place.kind !== "label" || value === always) return direct;
    return conditional(value, { place, value: always }, mayJump);
  }

  function conditional(condition: Expression, body: Assignment, mayJump: boolean): Sequence[] {
    const { place, value } = body;
    const end: Label = { kind: "label", name: "past" };
    const kept = [value, ...(place.kind === "operand" || place.kind === "register" ? [place] : [])].flatMap(
      locationsIn,
    );
    const decompositions = controlDecompositions.filter(({ past }) => mayJump || past !== "jump");
    return search
      .deepening(body, depth, isWanted)
      .slice(0, 1)
      .flatMap((inside) =>
        decompositions.flatMap(({ name, past }) => {
          search.trace?.(`apply ${name}`);
          const beyond = past === "jump" ? end : { kind: past, units: inside.units };
          const rest = past === "jump" ? [...inside.steps, end] : inside.steps;
          return statement({ place: beyond, value: negation(condition) }, false)
            .filter(({ steps }) => !overwrites(search.storage.machine, instructionsIn(steps), kept))
            .map((test) => sequenceOf([...test.steps, ...rest], [name, ...test.axioms, ...inside.axioms]));
        }),
      );
  }

  const found = "body" in goal ? conditional(goal.condition, goal.body, true) : statement(goal, true);
  return cheapest(found.filter(isWanted), breadth).filter((sequence) => agrees(search.storage.machine, goal, sequence));
}
