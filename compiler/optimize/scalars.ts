/**
 * Keeps an immutable value's fields in locals, and makes the object only where one is really needed.
 *
 *   t = new(a, b); slot(t, 0) + slot(t, 1)   ==>   a + b
 *
 * A variable that may also hold `nothing` gets a flag for that. V8 does the same only where it has inlined every use,
 * and never for a value that is carried around a loop.
 */
import { layoutOf } from "../../runtime/layout.ts";
import { fieldTypeOf } from "../../runtime/type-values.ts";
import * as T from "../../runtime/types/index.ts";
import { Bool, DataType, Kind, Nothing, type Type } from "../../runtime/types/index.ts";
import { canonical, isLeaf } from "../ir/lattice.ts";
import {
  type Apply,
  apply,
  type Assign,
  assign,
  type Atom,
  type Block,
  isAtom,
  literal,
  move,
  numberArgument,
  type Operation,
  typeArgument,
  type TypedFunction,
  UNSET,
  Variable,
  withArguments,
} from "../ir/typed.ts";
import { childrenOf, isCold, readsOf, rewriteUses, someStatement } from "../ir/walk-typed.ts";

const MOST_PARTS = 32;
/** How much more often a loop's body is taken to run than the code around it. */
const LOOP_WEIGHT = 8;

/** Variables that are copied to one another, and so are taken apart together or not at all. */
interface Group {
  readonly type: Type;
  members: Variable[];
  /** The operations that make its values. */
  makers: Apply[];
  /** How often, roughly, an object is made now, and how often one would be made afterwards. */
  made: number;
  needed: number;
  reads: number;
  /** Whether a value also comes whole from elsewhere. */
  imported: boolean;
}

interface Parts {
  readonly group: Group;
  readonly fields: Variable[];
  /** Whether it is `nothing`, where its type allows that. */
  readonly absent: Variable | undefined;
  /** Whether the object is kept too. */
  readonly whole: boolean;
}

/** The one immutable type that a variable holds, besides `nothing`. */
function structOf(type: Type): Type | undefined {
  const members = type instanceof T.UnionType ? type.members.filter((member) => member !== Nothing) : [type];
  const body = members.length === 1 ? T.unwrap(members[0]) : undefined;
  return body instanceof DataType && body.name.kind === Kind.Immutable && body !== Nothing
    ? canonical(members[0])
    : undefined;
}

const isMaker = (value: Atom | Operation): value is Apply =>
  value.kind === "apply" && (value.primitive === "new" || value.primitive === "pack");

const isNothing = (atom: Atom): boolean => atom.kind === "literal" && atom.value === null;

/** What an operation asks of its first argument, where the parts can answer it. */
function questionOf(value: Atom | Operation, struct: Type): number | "absent" | "present" | undefined {
  if (value.kind !== "apply") return undefined;
  const { primitive, args } = value;
  if (primitive === (isLeaf(struct) ? "slot" : "field_at")) return numberArgument(value, 1);
  if (primitive === "egal") return isNothing(args[1]) ? "absent" : undefined;
  if (primitive !== "isa") return undefined;
  const tested = typeArgument(value, 1);
  if (tested === Nothing) return "absent";
  return T.isSubtype(struct, tested) && !T.isSubtype(Nothing, tested) ? "present" : undefined;
}

function findGroups(code: TypedFunction): Map<Atom, Group> {
  const groups = new Map<Atom, Group>();

  function groupOf(atom: Atom | undefined): Group | undefined {
    if (atom?.kind !== "variable") return undefined;
    const type = groups.has(atom) ? undefined : structOf(atom.type);
    if (type) groups.set(atom, { type, members: [atom], makers: [], made: 0, needed: 0, reads: 0, imported: false });
    return groups.get(atom);
  }

  function merge(a: Group, b: Group): void {
    if (a === b) return;
    if (a.members.length < b.members.length) return merge(b, a);
    for (const member of b.members) groups.set(member, a);
    a.members.push(...b.members);
    a.makers.push(...b.makers);
    a.made += b.made;
    a.needed += b.needed;
    a.reads += b.reads;
    a.imported ||= b.imported;
  }

  function visit(block: Block, outer: number): void {
    const weight = isCold(block) ? 0 : outer;
    for (let at = 0; at < block.length; at++) {
      const statement = block[at];
      const value = statement.kind === "assign" ? statement.value : undefined;
      const target = statement.kind === "assign" ? groupOf(statement.target) : undefined;
      const source = value && isAtom(value) ? groupOf(value) : undefined;
      if (target && source?.type === target.type) {
        merge(target, source);
        continue;
      }
      if (target && value && isMaker(value) && value.type === target.type) {
        target.makers.push(value);
        target.made += weight;
      } else if (target && value?.kind !== "literal") target.imported = true;
      readsOf(statement).forEach((atom, index) => {
        const group = groupOf(atom);
        if (group && value && !index && questionOf(value, group.type) !== undefined) group.reads++;
        else if (group) group.needed += weight;
      });
      if (statement.kind === "assign") continue;
      for (const child of childrenOf(statement))
        visit(child, statement.kind === "loop" ? weight * LOOP_WEIGHT : weight);
    }
  }

  for (const parameter of code.parameters) {
    const group = groupOf(parameter);
    if (group) group.imported = true;
  }
  visit(code.body, 1);
  return groups;
}

function choose(code: TypedFunction): Map<Atom, Parts> {
  const chosen = new Map<Atom, Parts>();
  for (const group of new Set(findGroups(code).values())) {
    const { type, makers, made, needed, reads, imported } = group;
    const whole = needed > made;
    if (!makers.length || makers[0].args.length > MOST_PARTS || (whole && imported) || (!reads && needed >= made))
      continue;
    const types = isLeaf(type)
      ? layoutOf(type).slots.map((slot) => slot.type)
      : makers[0].args.map((_, index) => canonical(fieldTypeOf(type, index + 1) as Type));
    const names = isLeaf(type) ? layoutOf(type).slots.map((slot) => slot.name) : [];
    for (const member of group.members) {
      const fields = types.map((fieldType, index) => {
        const named = member.name && /^[a-z]/i.test(names[index] ?? "");
        return new Variable(fieldType, named ? `${member.name}_${names[index]}` : "");
      });
      chosen.set(member, {
        group,
        fields,
        whole,
        absent: member.type instanceof T.UnionType ? new Variable(Bool) : undefined,
      });
    }
  }
  return chosen;
}

/** Sets all the parts. A new value may be made of the old one's, so none is overwritten before all are read. */
function fill({ fields, absent }: Parts, values: readonly Atom[], isAbsent: Atom): Block {
  const copies = fields.map((field) => new Variable(field.type));
  return [
    ...copies.map((copy, index) => move(copy, values[index] ?? UNSET)),
    ...fields.map((field, index) => move(field, copies[index])),
    ...(absent ? [move(absent, isAbsent)] : []),
  ];
}

function takeApart(parts: Parts, object: Atom): Block {
  const { type } = parts.group;
  if (object.kind === "literal" && (object.value === undefined || object.value === null))
    return fill(parts, [], literal(true));
  const known = new Variable(type);
  const values = parts.fields.map((field) => new Variable(field.type));
  const reader = isLeaf(type) ? "slot" : "field_at";
  const loads = values.map((value, index) => assign(value, apply(reader, [known, literal(index)], value.type)));
  const present = [move(known, object), ...loads, ...fill(parts, values, literal(false))];
  if (!parts.absent || object.kind === "literal") return present;
  const condition = new Variable(Bool);
  const test = assign(condition, apply("egal", [object, literal(null)], Bool));
  return [test, { kind: "if", condition, then: fill(parts, [], literal(true)), otherwise: present }];
}

export function replaceScalars(code: TypedFunction): boolean {
  if (!someStatement(code.body, (statement) => statement.kind === "assign" && isMaker(statement.value))) return false;
  const chosen = choose(code);
  if (!chosen.size) return false;

  /** The value as an object, made in `out` if need be. */
  function asObject(atom: Atom, out: Block): Atom {
    const parts = chosen.get(atom);
    if (!parts || parts.whole) return atom;
    const { type, makers } = parts.group;
    const object = new Variable(atom.type);
    const make = assign(object, apply(makers[0].primitive, [...parts.fields], type));
    out.push(
      parts.absent
        ? { kind: "if", condition: parts.absent, then: [move(object, literal(null))], otherwise: [make] }
        : make,
    );
    return object;
  }

  function answer(value: Atom | Operation): Atom | Operation | undefined {
    const parts = value.kind === "apply" ? chosen.get(value.args[0]) : undefined;
    const question = parts && questionOf(value, parts.group.type);
    if (!parts || question === undefined) return undefined;
    if (typeof question === "number") return parts.fields[question];
    const absent = parts.absent ?? literal(false);
    return question === "absent" ? absent : apply("not", [absent], Bool);
  }

  function rewrite(statement: Assign, out: Block): void {
    const { target } = statement;
    const parts = target && chosen.get(target);
    const answered = answer(statement.value);
    const old = answered ?? statement.value;
    const source = isAtom(old) ? chosen.get(old) : undefined;
    if (parts && source?.group === parts.group) {
      if (parts.whole) out.push(statement);
      return void out.push(...fill(parts, source.fields, source.absent ?? literal(false)));
    }
    const whole = (atom: Atom): Atom => asObject(atom, out);
    const value = answered ?? (isAtom(old) ? whole(old) : withArguments(old, old.args.map(whole)));
    if (!parts || !target) return void out.push({ ...statement, value });
    if (isMaker(value) && value.type === parts.group.type) {
      if (parts.whole) out.push({ ...statement, value });
      return void out.push(...fill(parts, value.args, literal(false)));
    }
    out.push({ ...statement, value }, ...takeApart(parts, value.kind === "literal" ? value : target));
  }

  const entry = code.parameters.flatMap((parameter) =>
    chosen.has(parameter) ? takeApart(chosen.get(parameter) as Parts, parameter) : [],
  );
  code.body = [...entry, ...rewriteUses(code.body, { assign: rewrite, returned: asObject })];
  return true;
}
