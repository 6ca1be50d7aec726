import type { SourceFile } from "@passloom/ir";
import { Options } from "../flags/options.ts";
import { build } from "./build.ts";
import { Session } from "./session.ts";

/** Compiles C that is on no disk to an object, with the session's target and flags. Warnings are dropped. */
export async function compileText({ options, target, host }: Session, { path, text }: SourceFile): Promise<Uint8Array> {
  const own = Object.assign(new Options(), options, { inputs: [{ path, language: "c" }], stage: "object" });
  const read = (name: string): Uint8Array | null => (name === path ? new TextEncoder().encode(text) : host.read(name));
  const session = new Session(own, target, Object.assign(Object.create(host), { read }));
  const [{ bytes }] = await build(session);
  return bytes;
}
