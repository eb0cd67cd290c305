/** The files that `npm run build` puts beside the compiler. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Image } from "../image/read.ts";

/** The folder that holds them. Each bundle of the compiler defines this in its own way. */
declare const DIST_FOLDER: string;

export const installed = (name: string): string => join(DIST_FOLDER, name);

let image: Image | undefined;

export const libraryImage = (): Image => (image ??= new Image(readFileSync(installed("library.image"), "latin1")));
