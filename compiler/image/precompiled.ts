/** Loads the code that `precompile.ts` has stored, a function at a time. */
import type { Type } from "../../runtime/types/index.ts";
import type { Precompiled, PrecompiledCalls, Reference } from "../ir/compiled.ts";
import type { CallEntry, CodeEntry, PrecompiledEntry } from "./format.ts";
import type { Image, ImageReader } from "./read.ts";
import { TermWriter } from "./terms.ts";

export function precompiledCalls(image: Image, reader: ImageReader): PrecompiledCalls | undefined {
  const place = image.index.precompiled;
  if (!place) return undefined;
  const table = (): PrecompiledEntry => image.entry(place);
  const loaders: Precompiled[] = [];
  const found = new Map<Type, ReturnType<PrecompiledCalls>>();
  let writer: TermWriter | undefined;

  const codeAt = (number: number): Precompiled =>
    (loaders[number] ??= () => {
      const [source, stored] = image.entry<CodeEntry>(table().code[number]);
      const value = reader.values();
      const references = stored.map(([kind, term]) => {
        if (kind === "callee") return [kind, codeAt(term as number)];
        if (kind !== "global") return [kind, value(term)];
        const [module, name] = term as [number, string];
        return [kind, reader.program.scopeOf(reader.modules[module]).entry(name)];
      });
      return { source, references: references as unknown as Reference[] };
    });

  function find(types: Type): ReturnType<PrecompiledCalls> {
    // A type of the program's own has no number, and so is in no key.
    writer ??= new TermWriter(reader.modules, (item) => reader.numbers.get(item) ?? -1);
    const call = table().calls[JSON.stringify(writer.terms()(types))];
    if (!call) return undefined;
    const [number, rest, facts] = image.entry<CallEntry>(call);
    const value = reader.values();
    const [result, ...args] = facts.map(([type, known]) => ({ type: value(type) as Type, value: value(known) }));
    return { args, rest, result, code: codeAt(number) };
  }

  return (types) => {
    if (!found.has(types)) found.set(types, find(types));
    return found.get(types);
  };
}
