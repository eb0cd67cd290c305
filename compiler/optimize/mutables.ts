/**
 * Keeps the fields of a mutable object in locals, where the object itself is never handed on.
 *
 *   r = new(0); store(r, 0, x); y = load(r, 0)   ==>   field = 0; field = x; y = field
 *
 * Once their uses are inlined, this is what becomes of a `Ref`, a generator's state, and a variable shared with a closure.
 */
import { layoutOf } from "../../runtime/layout.ts";
import { type DataType, Kind } from "../../runtime/types/index.ts";
import { type Atom, type Block, move, numberArgument, type TypedFunction, Variable } from "../ir/typed.ts";
import { applied, forEachStatement, mapChildren, readsOf, writeOf } from "../ir/walk-typed.ts";

const MOST_SLOTS = 16;

function findLocalObjects(code: TypedFunction): Set<Atom> {
  const made = new Set<Atom>();
  forEachStatement(code.body, (statement) => {
    if (statement.kind !== "assign" || statement.value.kind !== "apply") return;
    const { primitive, type, args } = statement.value;
    if (primitive === "new" && (type as DataType).name.kind === Kind.Mutable && args.length <= MOST_SLOTS)
      if (statement.target?.type === type) made.add(statement.target);
  });
  if (!made.size) return made;
  const written = new Set<Atom>(code.parameters);
  forEachStatement(code.body, (statement) => {
    const target = writeOf(statement);
    if (target && written.has(target)) made.delete(target);
    if (target) written.add(target);
    const primitive = applied(statement)?.primitive;
    const accesses = primitive === "load" || primitive === "slot" || primitive === "store";
    readsOf(statement).forEach((atom, index) => (accesses && !index) || made.delete(atom));
  });
  return made;
}

export function replaceMutables(code: TypedFunction): boolean {
  const fields = new Map<Atom | undefined, Variable[]>();
  for (const object of findLocalObjects(code) as Set<Variable>) {
    const { slots } = layoutOf(object.type as DataType);
    fields.set(
      object,
      slots.map((slot) => new Variable(slot.type, object.name && `${object.name}_${slot.name}`)),
    );
  }
  const visit = (block: Block): Block =>
    block.flatMap((statement): Block => {
      mapChildren(statement, visit);
      if (statement.kind !== "assign" || statement.value.kind !== "apply") return [statement];
      const { target, value } = statement;
      const made = fields.get(target);
      if (made) return made.map((field, index) => move(field, value.args[index]));
      const field = fields.get(value.args[0])?.[numberArgument(value, 1)];
      if (!field) return [statement];
      return value.primitive === "store" ? [move(field, value.args[2])] : [{ ...statement, value: field }];
    });
  if (fields.size) code.body = visit(code.body);
  return fields.size > 0;
}
