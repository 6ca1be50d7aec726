import { expect, test } from "vitest";
import { behaviours } from "./harness.ts";
import { targets } from "./targets.ts";

test.each(targets)("random functions become legal on $name, and behave as before", (target) => {
  for (let seed = 0; seed < 25; seed++) {
    const { original, ...after } = behaviours(seed, target, seed % 3 ? "speed" : "size");
    for (const [pass, results] of Object.entries(after)) expect(results, `seed ${seed}, ${pass}`).toEqual(original);
  }
});
