/** The host's time zone, for `Dates.now`. */
import { requireRunTime } from "../io.ts";

export function secondsAheadOfUtc(): number {
  requireRunTime("now");
  return Math.round(-60 * new Date().getTimezoneOffset()) | 0;
}
