/** Remembers something for each sequence of types, as fast as a call can afford. */
import { BottomType, DataTypeType, UnionAllType, UnionTypeType } from "../types/construct.ts";
import type { DataType } from "../types/model.ts";
import { dispatchTypeOf, typeOf } from "../types/type-of.ts";
import type { Value } from "../values.ts";

export class TypeTrie<Item> {
  item: Item | undefined = undefined;
  /** Most steps are the same as the one before. No key is 0. */
  private recentKey = 0;
  private recent: TypeTrie<Item> = this;
  private branches: Map<number, TypeTrie<Item>> | undefined = undefined;

  step(key: number): TypeTrie<Item> {
    return key === this.recentKey ? this.recent : this.turn(key);
  }

  private turn(key: number): TypeTrie<Item> {
    const branches = (this.branches ??= new Map());
    let branch = branches.get(key);
    if (!branch) branches.set(key, (branch = new TypeTrie()));
    this.recentKey = key;
    return (this.recent = branch);
  }
}

/** Equal for two values that dispatch cannot tell apart. */
export function dispatchKey(value: Value): number {
  const type = typeOf(value);
  if (type === DataTypeType) return -(value as DataType).id;
  return type === UnionAllType || type === UnionTypeType || type === BottomType ? dispatchTypeOf(value).id : type.id;
}
