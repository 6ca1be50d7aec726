/** Loads Z3, and asks it whether a script's assertion can hold. */
import type { Script } from "./smt.ts";

export type Answer =
  { readonly kind: "unsat" | "unknown" } | { readonly kind: "sat"; readonly values: readonly bigint[] };

export type Ask = (script: Script, tactic: string, steps: number) => Answer;

let loading: Promise<Ask> | undefined;

export function loadZ3(): Promise<Ask> {
  loading ??= load();
  return loading;
}

/**
 * Z3 runs on the calling thread, and its limit counts steps and not seconds. So it leaves no threads behind, and gives
 * the same answers on a slow or busy host.
 */
async function load(): Promise<Ask> {
  const { init } = await import("z3-solver");
  const { Z3, em } = await init();
  const context = Z3.mk_context(Z3.mk_config());
  const send = (text: string): string =>
    em.ccall("Z3_eval_smtlib2_string", "string", ["number", "string"], [context, text]).trim();

  return ({ text, unknowns }, tactic, steps) => {
    try {
      const reply = send(`(push)\n${text}\n(set-option :rlimit ${steps})\n(check-sat-using ${tactic})`);
      if (reply === "unsat") return { kind: "unsat" };
      if (/^unknown$|resource limit|canceled/.test(reply)) return { kind: "unknown" };
      if (reply !== "sat") throw new Error(`Z3 says ${reply}`);
      const model = send(`(set-option :rlimit 0) (get-value (${[...unknowns.values(), "true"].join(" ")}))`);
      const values = (model.match(/(?<=#)[xb][\da-f]+/g) ?? []).map((digits) => BigInt(`0${digits}`));
      if (values.length !== unknowns.size) throw new Error(`Z3 gives the model ${model}`);
      return { kind: "sat", values };
    } finally {
      send("(set-option :rlimit 0) (pop)");
    }
  };
}
