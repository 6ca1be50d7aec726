/**
 * A workspace as the fragment of a URL: `v1.`, then its JSON in zlib's format, in base64url. Old links must open for
 * ever, so version 1 may gain optional fields, and any other change takes a new number beside it.
 */
import { type Workspace, workspaceOf } from "./workspace.ts";

/** Says why a link cannot be made or opened, in a whole sentence. */
export class LinkError extends Error {}

const mostBytes = 2 ** 20;

export async function encodeLink(workspace: Workspace): Promise<string> {
  const json = new Blob([JSON.stringify(workspace)]);
  if (json.size > mostBytes) throw new LinkError("This is too much for a link, which holds at most 1 MB of text.");
  const packed = await new Response(json.stream().pipeThrough(new CompressionStream("deflate"))).arrayBuffer();
  const base64 = btoa(Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join(""));
  return `v1.${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

export async function decodeLink(fragment: string): Promise<Workspace> {
  // Mail and chat programs take the punctuation after a link to be part of it.
  const [, version, payload] = /^v(\d{1,4})\.([\w-]*)[.,;:!?)\]]*$/.exec(fragment) ?? [];
  if (Number(version) > 1) throw new LinkError(`This link is of version ${version}, and needs a newer playground.`);
  const workspace = version === "1" ? await unpack(payload).catch(() => null) : null;
  if (!workspace) throw new LinkError("This link is damaged: it may have been cut short when it was copied.");
  return workspace;
}

/** zlib's checksum catches damage. The limit keeps a short link from filling the memory. */
async function unpack(payload: string): Promise<Workspace | null> {
  const binary = atob(payload.replaceAll("-", "+").replaceAll("_", "/"));
  const packed = new Blob([Uint8Array.from(binary, (character) => character.charCodeAt(0))]);
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      size += chunk.length;
      if (size > mostBytes) controller.error(new RangeError("too long"));
      else controller.enqueue(chunk);
    },
  });
  const json = packed.stream().pipeThrough(new DecompressionStream("deflate")).pipeThrough(limit);
  return workspaceOf(await new Response(json).json());
}
