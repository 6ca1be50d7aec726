/** Compiles one C file with a caller looking on, and gives what each stage made, however far it got. */
import { type ListedStatement, listAssembly } from "@passloom/assembler";
import { InputError, type Remark, type Unit } from "@passloom/ir";
import type { Machine, MachineModule } from "@passloom/machine";
import { loadHeaders } from "#built-in";
import { UsageError } from "../flags/flag-table.ts";
import { parseArguments } from "../flags/parse-arguments.ts";
import { chooseTarget } from "../toolchain/choose-target.ts";
import { widen } from "../toolchain/encoding.ts";
import type { Host } from "../toolchain/host.ts";
import { linkerOf } from "../toolchain/link.ts";
import { planFor } from "../toolchain/pipelines.ts";
import { Session } from "../toolchain/session.ts";
import { assemblyOf, includeSettings, objectOf, requireComplete, translate } from "../toolchain/translate.ts";
import { openTranslation } from "../toolchain/units.ts";
import { type Message, messageOf } from "./compile.ts";

export interface Inspection {
  readonly machine: Machine;
  readonly diagnostics: readonly Message[];
  readonly remarks: readonly Remark[];
  readonly assembly?: string;
  /** Those of the assembly, unless it is microcode. Under `-g` they have their lines of C. */
  readonly statements?: readonly ListedStatement[];
  readonly object?: Uint8Array;
  /** Only a file that defines `main` is linked. */
  readonly executable?: Uint8Array;
}

type Products = { -readonly [Stage in "assembly" | "statements" | "object" | "executable"]?: Inspection[Stage] };
type Onlooker = (pass: string, unit: Unit, machine: Machine) => void;

/** `args` are those of `passloom cc`. Later passes change the unit that `afterPass` is shown. */
export async function inspect(args: readonly string[], host: Host, afterPass?: Onlooker): Promise<Inspection> {
  const options = parseArguments("cc", ["--remarks", ...args], host);
  if (options.inputs.length !== 1 || options.inputs[0].language !== "c") throw new UsageError("expected one C file");
  const session = new Session(options, await chooseTarget(options, host), host);
  const products: Products = {};
  const thrown = await produce(session, products, afterPass).then(
    () => [],
    (error: unknown) => (error instanceof InputError ? error.diagnostics : Promise.reject(error)),
  );
  return {
    ...products,
    machine: session.target.machine,
    diagnostics: [...session.diagnostics.all, ...thrown].map(messageOf),
    remarks: (session.remarks ?? []).map((remark) => ({ ...remark, message: widen(remark.message) })),
  };
}

async function produce(session: Session, products: Products, afterPass?: Onlooker): Promise<void> {
  const [input] = session.options.inputs;
  session.addBuiltInFiles(await loadHeaders());
  await session.loadTools();
  const start = openTranslation(session, input);
  const plan = await planFor(session, start.state);
  const [end] = translate(
    session,
    plan,
    [start],
    afterPass && (({ pass, units }) => afterPass(pass.name, units[0], session.target.machine)),
  );
  // Only now, so that the onlooker sees a pipeline that stops early.
  requireComplete(session, plan, start.state);
  const text = assemblyOf(session, end, input.path);
  products.assembly = widen(text);
  const file = { path: `<assembly of ${input.path}>`, text };
  const bytes = objectOf(session, file);
  session.diagnostics.throwIfFailed();
  products.object = bytes;
  if (!session.microcode) {
    const statements = listAssembly(file, session.target.machine, includeSettings(session));
    products.statements = statements.map((statement) => ({ ...statement, text: widen(statement.text) }));
  }
  if (!(end.unit as MachineModule).functions.some(({ symbol }) => symbol.name === "main")) return;
  products.executable = (await linkerOf(session))([{ path: input.path, bytes }]);
}
