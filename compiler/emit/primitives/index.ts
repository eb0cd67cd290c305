/** The JavaScript of each primitive. */
import type { Primitive } from "../../ir/primitives.ts";
import type { Emitter } from "../emission.ts";
import { ARRAY_EMITTERS } from "./arrays.ts";
import { CONTROL_EMITTERS } from "./control.ts";
import { FLOAT_EMITTERS } from "./floats.ts";
import { HOST_EMITTERS } from "./host.ts";
import { INTEGER_EMITTERS } from "./integers.ts";
import { LIST_EMITTERS, OBJECT_EMITTERS, STRING_EMITTERS } from "./objects.ts";
import { TYPE_EMITTERS } from "./types.ts";
import { WORD_EMITTERS } from "./words.ts";

export const EMITTERS: Record<Primitive, Emitter> = {
  ...INTEGER_EMITTERS,
  ...WORD_EMITTERS,
  ...FLOAT_EMITTERS,
  ...STRING_EMITTERS,
  ...OBJECT_EMITTERS,
  ...ARRAY_EMITTERS,
  ...LIST_EMITTERS,
  ...TYPE_EMITTERS,
  ...CONTROL_EMITTERS,
  ...HOST_EMITTERS,
};
