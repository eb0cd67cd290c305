/** The source of an instance that is no method. */
import type { InstanceSource } from "../ir/instance.ts";
import type { Builder, Known } from "./builder.ts";

/** A body that the compiler writes itself: an intrinsic used as a function, or a dispatcher. */
export interface Synthetic extends InstanceSource {
  build(builder: Builder, args: Known[], rest: boolean): Known;
}
