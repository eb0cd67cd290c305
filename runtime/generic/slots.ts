/**
 * Reads and makes objects by the positions of their slots, for a bundle that has method tables. Its slots are named `a`,
 * `b` and so on.
 */
import { fromSlots, shortSlotName } from "../layout.ts";
import { slotsOf } from "../objects.ts";
import type { DataType } from "../types/model.ts";
import type { Raw, Tagged, Value } from "../values.ts";

/** V8 reads a property several times as fast where the code spells its name. */
export function slotAt(object: Value, index: number): Raw | undefined {
  const slots = slotsOf(object);
  switch (index) {
    case 0:
      return slots.a;
    case 1:
      return slots.b;
    case 2:
      return slots.c;
    case 3:
      return slots.d;
    default:
      return slots[shortSlotName(index)];
  }
}

/**
 * An immutable object. A small one holds its type itself, so that all of one size share a hidden class. With a class for
 * each of thousands of types, V8's cache of properties would overflow.
 */
export function withSlots($type: DataType, values: (Raw | undefined)[]): Tagged {
  switch (values.length) {
    case 1:
      return { $type, a: values[0] } as Tagged;
    case 2:
      return { $type, a: values[0], b: values[1] } as Tagged;
    case 3:
      return { $type, a: values[0], b: values[1], c: values[2] } as Tagged;
    case 4:
      return { $type, a: values[0], b: values[1], c: values[2], d: values[3] } as Tagged;
    default:
      return fromSlots($type, values);
  }
}
