/** The JavaScript objects that stand for Julia's structs and enum values, and their classes. */
import type { Type, TypeName } from "../../types/model.ts";
import { Kind } from "../../types/model.ts";
import { declarationOf } from "../../types/construct.ts";
import { typeOf } from "../../types/type-of.ts";
import { decodeUtf8 } from "../../utf8.ts";
import type { Value } from "../../values.ts";

type Call = (...args: unknown[]) => unknown;
type Class = Call & { prototype: object };

type Held = object;

/** Out of the wrappers' sight, so that no copy of one passes for it. */
const held = /* @__PURE__ */ new WeakMap<Held, Value>();

export const isWrapper = (object: unknown): boolean => held.has(object as Held);
export const unwrapValue = (object: Held): Value => held.get(object) as Value;

const classes = /* @__PURE__ */ new Map<TypeName, Class>();
const constructors = /* @__PURE__ */ new Map<TypeName, Call>();
/** By concrete type, the functions that read and write each field. */
const accessors = /* @__PURE__ */ new Map<Type, { read: Call; write: Call }[]>();
/** A mutable value keeps its one wrapper, so that `===` means the same on both sides. */
const wrappers = /* @__PURE__ */ new WeakMap<object, object>();
const members = /* @__PURE__ */ new Map<Type, Map<string, object>>();

const hidden = (object: object, key: PropertyKey, value: unknown): object =>
  Object.defineProperty(object, key, { value, configurable: true });

function defineFields(prototype: object, { fieldNames, kind, constFields }: TypeName, title: string): void {
  const names = fieldNames.map(decodeUtf8);
  const access = (object: Held, index: number) => (accessors.get(typeOf(unwrapValue(object))) ?? [])[index];
  const fields = (object: Held): object =>
    Object.fromEntries(names.map((name, index) => [name, access(object, index).read(object)]));
  hidden(prototype, "toJSON", function (this: Held) {
    return fields(this);
  });
  hidden(
    prototype,
    Symbol.for("nodejs.util.inspect.custom"),
    function (this: Held, depth: number, options: object, inspect: Call) {
      return depth < 0 || !held.has(this) ? `[${title}]` : `${title} ${inspect(fields(this), { ...options, depth })}`;
    },
  );
  names.forEach((name, index) => {
    Object.defineProperty(prototype, name, {
      enumerable: true,
      get(this: Held) {
        return access(this, index).read(this);
      },
      set(this: Held, value: unknown) {
        if (kind !== Kind.Mutable || constFields.includes(index))
          throw new TypeError(`the field ${name} of ${title} cannot be changed`);
        access(this, index).write(this, value);
      },
    });
  });
}

/** @asks declarations tags */
function classFor(name: TypeName): Class {
  let found = classes.get(name);
  if (found) return found;
  const title = decodeUtf8(name.name);
  found = function (...args: unknown[]): unknown {
    const construct = constructors.get(name);
    if (!construct) throw new TypeError(`${title} has no constructor that JavaScript can call`);
    return construct(...args);
  };
  hidden(found, "name", title);
  if (name.supertype) Object.setPrototypeOf(found.prototype, classFor(name.supertype.name).prototype);
  if (name.kind === Kind.Immutable || name.kind === Kind.Mutable) defineFields(found.prototype, name, title);
  classes.set(name, found);
  return found;
}

export function exportedClass(type: Type, construct: Call | undefined): Class {
  const name = declarationOf(type);
  if (construct) constructors.set(name, construct);
  return classFor(name);
}

export const hasAccessors = (type: Type): boolean => accessors.has(type);

export function addAccessors(type: Type, read: Call, write: Call): void {
  accessors.set(type, [...(accessors.get(type) ?? []), { read, write }]);
}

export function wrapValue(value: Value): object {
  const name = declarationOf(typeOf(value));
  const known = name.kind === Kind.Mutable ? wrappers.get(value as object) : undefined;
  if (known) return known;
  const wrapper: Held = Object.create(classFor(name).prototype);
  held.set(wrapper, value);
  if (name.kind === Kind.Mutable) wrappers.set(value as object, wrapper);
  return wrapper;
}

/** The one object for an enum's value. */
export function enumMember(member: Value, name: string, value: number | bigint): object {
  const type = typeOf(member);
  if (!members.has(type)) members.set(type, new Map());
  const known = members.get(type) as Map<string, object>;
  if (!known.has(name)) {
    const made = Object.assign(wrapValue(member), { name: decodeUtf8(name), value });
    for (const method of ["toString", "toJSON"]) hidden(made, method, () => made.name);
    known.set(name, Object.freeze(hidden(made, "valueOf", () => value)));
  }
  return known.get(name) as object;
}

export function addMember(owner: object, member: { name: string }): void {
  if (member.name !== "prototype")
    Object.defineProperty(owner, member.name, { value: member, enumerable: true, configurable: true });
}

export const namedFunction = (made: Call, name: string): object => hidden(made, "name", decodeUtf8(name));
