/** How much the static linker may spend on dynamic calls. The flow can feed on itself, so it must give up somewhere. */
import { NeedsCompiler } from "../errors/needs-compiler.ts";

export interface Budget {
  /** How many of the library's instances dynamic calls may link: in all, and on behalf of the user's own code. */
  readonly all: number;
  readonly forUser: number;
  /** How often a type may be offered to a node. Closures that take and give closures do that for minutes, within few instances. */
  readonly offers: number;
  /** How many instances of a library method one call may be given, and how many where it works with its types. */
  readonly specialised: number;
  readonly specialisedForTypes: number;
}

export const USUAL: Budget = { all: 3000, forUser: 3000, offers: 1_000_000, specialised: 16, specialisedForTypes: 48 };

/** For a second try. Generic code is slower, and mostly larger, but its callees do not multiply. */
export const FRUGAL: Budget = { ...USUAL, offers: 2_000_000, specialised: 2, specialisedForTypes: 6 };

/** For an export's signature that nobody asked for. */
export const ON_TRIAL: Budget = { ...USUAL, all: 250, forUser: 30, offers: 200_000 };

/** The same, where the method would otherwise be of no use. */
export const IF_NEEDED: Budget = { ...ON_TRIAL, all: 500, forUser: 200 };

export class OverBudget extends NeedsCompiler {}
