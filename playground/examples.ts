/** The programs to choose from, by their titles. */
import derivatives from "../samples/derivatives.jl";
import macros from "../samples/macros.jl";
import orbits from "../samples/orbits.jl";
import pipeline from "../samples/pipeline.jl";
import words from "../samples/words.jl";
import drawing from "./drawing.jl";

export const EXAMPLES = new Map([
  ["Orbits", orbits],
  ["Drawing a fractal", drawing],
  ["Exact derivatives", derivatives],
  ["Counting words", words],
  ["Writing a macro", macros],
  ["Tasks and channels", pipeline],
]);

export const titleOf = (source: string): string | undefined => [...EXAMPLES].find(([, text]) => text === source)?.[0];
