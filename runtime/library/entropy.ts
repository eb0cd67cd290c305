/** Seeds for the generators of the Random library. */
import { requireRunTime } from "../io.ts";

export function unseededWord(): number {
  requireRunTime("rand");
  return (Math.random() * 2 ** 32) >>> 0;
}
