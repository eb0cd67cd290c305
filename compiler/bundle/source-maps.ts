/** Carries the user's places through esbuild, which joins the map that it is given with its own. */
import { encode } from "@jridgewell/sourcemap-codec";
import { encodeUtf8 } from "../../runtime/utf8.ts";
import type { Mapped, Segment } from "../emit/source-map.ts";
import type { Sources } from "../packages/sources.ts";

/** All that is not the user's code. It is no file, and debuggers are told to step over it. */
const LIBRARY = "jl2js:library";

export const inlineMapComment = (map: string): string =>
  `//# sourceMappingURL=data:application/json;base64,${btoa(encodeUtf8(map))}\n`;

/** The `linesBefore` are not the user's. esbuild would rewrite paths, so it sees only numbers. */
export function inputMapComment({ sources, lines }: Mapped, linesBefore: number): string {
  const mappings = encode([...Array.from({ length: linesBefore }, (): Segment[] => [[0, 0, 0, 0]]), ...lines]);
  const map = { version: 3, sources: sources.map((_, index) => `julia-${index}`), names: [], mappings };
  return inlineMapComment(JSON.stringify(map));
}

/** A map's sources are URLs. */
export const relativeUrl = (sources: Sources, folder: string, path: string): string =>
  sources.pathFrom(folder, path).replace(/[%#?\\:\s]/g, encodeURIComponent);

/** Gives the user's files their names, as seen from `folder`, and their text. */
export function finishMap(built: string, files: readonly string[], sources: Sources, folder: string): string {
  const map = JSON.parse(built) as { sources: string[] };
  const own = map.sources.map((name) => files[Number(/^julia-(\d+)$/.exec(name)?.[1])]);
  return JSON.stringify({
    ...map,
    sources: own.map((path) => (path ? relativeUrl(sources, folder, path) : LIBRARY)),
    sourcesContent: own.map((path) => sources.texts.get(path) ?? ""),
    ignoreList: own.flatMap((path, index) => (path ? [] : index)),
  });
}
