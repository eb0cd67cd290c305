/** A link carries its source after the `#`, which no server sees. */
import { bytesToString, stringToBytes } from "../runtime/utf8.ts";

const PREFIX = "#source=";

const through = (data: BlobPart, stream: GenericTransformStream): Response =>
  new Response(new Blob([data]).stream().pipeThrough(stream));

export async function hashFor(source: string): Promise<string> {
  const packed = new Uint8Array(await through(source, new CompressionStream("deflate")).arrayBuffer());
  return PREFIX + btoa(bytesToString(packed)).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** Rejects where the link is damaged. */
export async function sourceIn(hash: string): Promise<string | undefined> {
  if (!hash.startsWith(PREFIX)) return undefined;
  const packed = stringToBytes(atob(hash.slice(PREFIX.length).replaceAll("-", "+").replaceAll("_", "/")));
  return through(packed as Uint8Array<ArrayBuffer>, new DecompressionStream("deflate")).text();
}
