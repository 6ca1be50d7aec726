/** What `frame compile` does: takes a protocol through the pipeline, or prints it as source. */
import { sourceState } from "@passloom/ir";
import { compileProtocol, type Protocol, type ProtocolUnit } from "@passloom/protocol-framing";
import { printC, printHeader, printJavaScript } from "@passloom/protocol-framing/print";
import { mapPasses, type Plan } from "@passloom/runner";
import { UsageError } from "../flags/flag-table.ts";
import type { FrameOptions, Product } from "../flags/frame-flags.ts";
import type { Output } from "../toolchain/build.ts";
import { chooseTarget } from "../toolchain/choose-target.ts";
import { encodeSource } from "../toolchain/encoding.ts";
import type { Host } from "../toolchain/host.ts";
import { planFor, untilLowering } from "../toolchain/pipelines.ts";
import { Session } from "../toolchain/session.ts";
import { assemblyOf, compiledObjectOf, requireComplete, translate } from "../toolchain/translate.ts";
import { printTranslation } from "../toolchain/units.ts";

const byExtension = new Map<string, Product>(
  Object.entries({
    o: "object",
    s: "assembly",
    mc: "assembly",
    ir: "ir",
    c: "c",
    js: "js",
    mjs: "js",
    h: "header",
  } as const),
);

export async function compileFramer(protocol: Protocol, options: FrameOptions, host: Host): Promise<Output[]> {
  const unit: ProtocolUnit = {
    form: "protocol",
    protocol,
    prefix: options.prefix ?? protocol.name.replaceAll("-", "_"),
  };
  const hasTarget = (options.target ?? options.machineFolder) !== null;
  const named = byExtension.get(/\.(\w+)$/.exec(options.output ?? "")?.[1] ?? "");
  const product = options.product ?? named ?? (hasTarget ? "object" : "c");
  const goal = options.level === "Os" ? "size" : "speed";
  const printers: Partial<Record<Product, typeof printC>> = { c: printC, js: printJavaScript, header: printHeader };
  const print = printers[product];
  const session = print ? null : new Session(options, await chooseTarget(options, host), host);
  const bytes = session
    ? await session.report(() => codeOf(session, unit, product))
    : encodeSource(print?.(unit, goal) ?? "");

  const extension =
    product === "assembly" && session?.microcode ? "mc" : [...byExtension].find(([, it]) => it === product)?.[0];
  const path = options.output ?? `${unit.prefix}.${extension}`;
  const header = { path: path.replace(/(\.\w+)?$/, ".h"), bytes: encodeSource(printHeader(unit)) };
  if (!["object", "assembly", "c"].includes(product) || path === "-" || path.startsWith("/dev/"))
    return [{ path, bytes }];
  if (header.path === path)
    throw new UsageError(`'${path}' would be both the code and its header`, "name another file with -o");
  return [{ path, bytes }, header];
}

export async function codeOf(session: Session, unit: ProtocolUnit, product: Product): Promise<Uint8Array> {
  await session.loadTools();
  const state = { ...sourceState, form: unit.form };
  const whole = await planOf(session);
  if (product !== "ir") requireComplete(session, whole, state);
  const [end] = translate(session, product === "ir" ? untilLowering(whole) : whole, [{ unit, state }]);
  if (product === "object") return compiledObjectOf(session, unit.protocol.name, end);
  return encodeSource(product === "ir" ? printTranslation(session, end) : assemblyOf(session, end));
}

/** The pipeline that would compile C, with this front end in the place of its parser. */
async function planOf({ options, target, host, diagnostics }: Session): Promise<Plan> {
  const printAfter = options.printAfter.filter((name) => name !== compileProtocol.name);
  const asForC = new Session(
    { ...options, level: options.level ?? "O2", printAfter } as Session["options"],
    target,
    host,
  );
  const plan = await planFor(asForC, sourceState);
  diagnostics.all.push(...asForC.diagnostics.all);
  return mapPasses(plan, (step) =>
    step.pass.ensures?.form === "ir" ? { ...step, pass: compileProtocol, options: {} } : step,
  );
}
