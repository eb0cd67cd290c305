/** Remembers something for each sequence of types, as fast as a call can afford. */
import { Bool, Int64, StringType, SymbolType } from "../types/builtin.ts";
import { unwrap } from "../types/construct.ts";
import { DataType, type Type, UnionAll, UnionType } from "../types/model.ts";
import { dispatchTypeOf } from "../types/type-of.ts";
import { Sym, type Tagged, type Value } from "../values.ts";

const BUCKET_BITS = 15;

const emptyBuckets = (): undefined[] => Array.from({ length: 1 << BUCKET_BITS });

/** The edges of all tries are in one hash table, which is several times as fast as a `Map` in each node. */
const buckets: (TypeTrie<unknown> | undefined)[] = /* @__PURE__ */ emptyBuckets();

let nodeCount = 0;

export class TypeTrie<Item> {
  item: Item | undefined = undefined;
  /** Fibonacci hashing spreads the nodes over the buckets. */
  private readonly seed = Math.imul(++nodeCount, 0x9e3779b9) >>> (32 - BUCKET_BITS);

  constructor(
    private readonly above?: TypeTrie<Item>,
    private readonly edge = 0,
    private readonly nextInBucket?: TypeTrie<unknown>,
  ) {}

  step(key: number): TypeTrie<Item> {
    const bucket = (this.seed + key) & ((1 << BUCKET_BITS) - 1);
    let node = buckets[bucket];
    while (node !== undefined && (node.above !== this || node.edge !== key)) node = node.nextInBucket;
    return (node ?? (buckets[bucket] = new TypeTrie(this, key, buckets[bucket]))) as TypeTrie<Item>;
  }
}

/** Whether it is a type that is made only once. The number of any other would fill a trie with keys that never recur. */
export function isLasting(value: Value): value is Type {
  if (value instanceof DataType || value instanceof UnionType) return value.free.length === 0;
  return value instanceof UnionAll && (unwrap(value) as Partial<DataType>).name?.wrapper === value;
}

/** Equal only for two values that dispatch cannot tell apart. */
export function dispatchKey(value: Value): number {
  if (typeof value !== "object")
    return (typeof value === "string" ? StringType : typeof value === "boolean" ? Bool : Int64).id;
  const tag = (value as Partial<Tagged> | null)?.$type;
  if (tag !== undefined) return tag.id;
  if (value instanceof Sym) return SymbolType.id;
  // A type's own number spares making its `Type{…}`.
  return isLasting(value) ? -value.id : dispatchTypeOf(value).id;
}
