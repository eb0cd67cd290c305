/** The files that `npm run build` puts beside the compiler. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Image } from "../image/read.ts";

/** The folder that holds them. Each bundle of the compiler defines this in its own way. */
declare const DIST_FOLDER: string;

export const installed = (name: string): string => join(DIST_FOLDER, name);

let image: Image | undefined;

export function libraryImage(): Image {
  if (image) return image;
  const bytes = readFileSync(installed("library.image"));
  const slice = (start?: number, end?: number): string => bytes.toString("latin1", start, end);
  return (image = new Image({ indexOf: (text) => bytes.indexOf(text), slice }));
}
