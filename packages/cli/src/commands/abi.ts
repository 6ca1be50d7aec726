/** Shows, checks and tests calling conventions. */
import { mkdirSync } from "node:fs";
import * as analysis from "@passloom/conventions/analysis";
import { declaredFunctions } from "@passloom/frontend-c";
import { fail } from "@passloom/ir";
import { loadHeaders } from "#built-in";
import { AbiOptions, abiFlags } from "../flags/abi-flags.ts";
import { parseFlags, UsageError } from "../flags/flag-table.ts";
import type { NodeHost } from "../node/node-host.ts";
import { writeOutputs } from "../node/outputs.ts";
import { write } from "../node/streams.ts";
import { reasonOf } from "../node/system-errors.ts";
import { withWorkbench } from "../node/workbench.ts";
import { defaultTarget } from "../targets.ts";
import { chooseTarget } from "../toolchain/choose-target.ts";
import { widen } from "../toolchain/encoding.ts";
import { Session } from "../toolchain/session.ts";
import { sourceUnit } from "../toolchain/units.ts";

export async function abi(args: readonly string[], host: NodeHost): Promise<number> {
  const options = new AbiOptions();
  parseFlags(args, abiFlags, options, (operand) => options.operands.push(operand));
  const { operands, drawing, checks, testFolder, against } = options;
  if (operands.length === 0 && !(drawing || checks || testFolder || against)) {
    throw new UsageError(
      "there is nothing to do",
      "give a declaration, as in: passloom abi -t mips 'int f(char, double)'",
    );
  }
  if (!against && (options.linkWith || options.runWith))
    throw new UsageError("--link-with and --run-with need --against");
  const session = new Session(options, await chooseTarget(options, host, defaultTarget), host);
  const { machine } = session.target;
  return session.report(async () => {
    for (const operand of operands) write(1, await placementsIn(session, operand));
    if (drawing) write(1, analysis.showAutomaton(machine, drawing));
    if (checks) check(session);
    if (!testFolder && !against) return 0;
    const cases = analysis.sampleOfCases(analysis.testCasesOf(machine, options.selection), options.sample);
    if (testFolder) writeTests(cases, testFolder, host);
    if (!against) return 0;
    const findings = await withWorkbench(session, { ...options, against }, (bench) =>
      analysis.conductTests(cases, bench),
    );
    write(1, analysis.showFindings(findings, cases.length));
    return findings.length > 0 ? 1 : 0;
  });
}

/** An operand is the name of a C file, or else C declarations, whose last semicolon may be left out. */
async function placementsIn(session: Session, operand: string): Promise<string> {
  const { host, options, target, diagnostics } = session;
  const isFile = host.read(operand) !== null || /^[^(\n]*\.[chi]$/.test(operand);
  const path = isFile ? operand : "<declarations>";
  const text = new TextEncoder().encode(/[;}]\s*$/.test(operand) ? operand : `${operand};`);
  const read = (name: string): Uint8Array | null => (name === path && !isFile ? text : host.read(name));
  const reader = new Session(options, target, { read, log: host.log });
  reader.addBuiltInFiles(await loadHeaders());
  const functions = declaredFunctions(sourceUnit(reader, path), target.machine, diagnostics);
  if (functions.length === 0) fail(`no function is declared in '${operand}'`);
  return widen(functions.map((it) => analysis.showCall(target.machine, it)).join(""));
}

function check({ target: { machine }, diagnostics }: Session): void {
  for (const name of Object.keys(machine.conventions)) {
    const faults = analysis.checkConvention(machine, name);
    for (const { message } of faults) diagnostics.error(message, null);
    if (faults.length === 0)
      write(1, `${name}: complete and consistent; ${analysis.showAutomaton(machine, "summary", name)}\n`);
  }
}

function writeTests(cases: readonly analysis.TestCase[], folder: string, host: NodeHost): void {
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    fail(`cannot make the folder '${folder}': ${reasonOf(error)}`);
  }
  const texts = {
    caller: analysis.testProgram(cases, "caller"),
    callee: analysis.testProgram(cases, "callee"),
    main: analysis.mainProgram(),
  };
  const files = Object.entries(texts).map(([name, text]) => ({
    path: `${folder}/${name}.c`,
    bytes: new TextEncoder().encode(text),
  }));
  writeOutputs(files, host.pathsRead);
  write(1, `${cases.length} tests are in ${files.map(({ path }) => path).join(", ")}\n`);
}
