/** What Base's arrays ask of the host: whether two share memory. */
import type { JuliaArray } from "../values.ts";

export const sharesStorage = (a: JuliaArray, b: JuliaArray): boolean =>
  a.data === b.data && a.offset < b.offset + b.length && b.offset < a.offset + a.length;
