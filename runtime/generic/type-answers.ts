/** Remembers the answers to what generic code keeps asking of types. */
import { fieldTypeOf, tryApplyType } from "../type-values.ts";
import { DataType, type Type } from "../types/model.ts";
import { isSubtype } from "../types/subtype.ts";
import { isa } from "../types/type-of.ts";
import type { Value } from "../values.ts";
import { dispatchKey, isLasting, TypeTrie } from "./type-trie.ts";

const memberships = /* @__PURE__ */ new TypeTrie<boolean>();

/** `value isa type`, for a type that the compiler knew. */
export const boxedIsaConstant = (value: Value, type: Type): boolean =>
  (memberships.step(type.id).step(dispatchKey(value)).item ??= isa(value, type));

export const rememberedIsa = (value: Value, type: Type): boolean =>
  isLasting(type) ? boxedIsaConstant(value, type) : isa(value, type);

const subtypings = /* @__PURE__ */ new TypeTrie<boolean>();

export const rememberedIsSubtype = (a: Type, b: Type): boolean =>
  isLasting(a) && isLasting(b) ? (subtypings.step(a.id).step(b.id).item ??= isSubtype(a, b)) : isSubtype(a, b);

const fieldTypes = /* @__PURE__ */ new TypeTrie<Type | undefined>();

export const rememberedFieldType = (type: Type, key: Value): Type | undefined =>
  type instanceof DataType && type.concrete && typeof key === "number"
    ? (fieldTypes.step(type.id).step(key).item ??= fieldTypeOf(type, key))
    : fieldTypeOf(type, key);

const applications = /* @__PURE__ */ new TypeTrie<Value | undefined>();

export function rememberedApplication(head: Value, parameters: Value[]): Value | undefined {
  if (!isLasting(head)) return tryApplyType(head, parameters);
  let trie = applications.step(head.id);
  for (const parameter of parameters) {
    if (isLasting(parameter)) trie = trie.step(-parameter.id);
    else if (typeof parameter === "number" && parameter >= 0) trie = trie.step(parameter);
    else return tryApplyType(head, parameters);
  }
  return (trie.item ??= tryApplyType(head, parameters));
}
