/**
 * Adds the code of the library's common macros to an image, since compiling `@printf` would be a fifth of a build.
 *
 * It expands sample calls, and keeps each macro, the targets of its dynamic calls, and all that those call directly.
 * A dynamic call that no sample made is compiled when a build makes it.
 */
import type { Type } from "../../runtime/types/index.ts";
import type { Reference } from "../ir/compiled.ts";
import type { Instance } from "../ir/instance.ts";
import { jitCode } from "../jit/code.ts";
import type { Program } from "../program/program.ts";
import type { CodeEntry, Index, Place, PrecompiledEntry, Term } from "./format.ts";
import { Image, ImageReader } from "./read.ts";
import { TermWriter } from "./terms.ts";
import { asciiJson, Entries } from "./write.ts";

/** `expandSamples` gives the calls that it made in a program that was loaded from the image. */
export function precompileMacros(text: string, expandSamples: (program: Program) => Map<Type, Instance>): string {
  const image = new Image(text);
  const reader = new ImageReader(image);
  const entries = new Entries(text.slice(image.start));
  const writer = new TermWriter(reader.modules, (item) => {
    const number = reader.numbers.get(item);
    if (number === undefined) throw new Error("a macro's code holds an object that is not in the image");
    return number;
  });
  const numbers = new Map<Instance, number>();
  const numberOf = (instance: Instance): number =>
    numbers.get(instance) ?? numbers.set(instance, numbers.size).size - 1;

  function storeCode(instance: Instance): Place {
    const { source, references } = jitCode(instance, {}, { resumable: false, timed: true });
    const term = writer.terms();
    const stored = ([kind, object]: Reference): Term => {
      if (kind === "resumable") throw new Error(`a macro reaches ${instance.name}, which starts a task`);
      if (kind === "callee") return numberOf(object as Instance);
      if (kind === "global") return [reader.modules.indexOf(object.module), object.name];
      return kind === "constant" || kind === "class" ? term(object) : (object as Term);
    };
    const entry: CodeEntry = [source.replace(/\n +/g, "\n"), references.map((each) => [each[0], stored(each)])];
    return entries.store(entry);
  }

  const calls: PrecompiledEntry["calls"] = {};
  for (const [types, instance] of expandSamples(reader.program)) {
    const { args, rest, result } = instance;
    const term = writer.terms();
    const facts = [result, ...args].map(({ type, value }) => [term(type), term(value)]);
    calls[JSON.stringify(writer.terms()(types))] = entries.store([numberOf(instance), rest, facts]);
  }
  // Storing one may bring more into the map, and the loop takes those too.
  const code: Place[] = [];
  for (const instance of numbers.keys()) code.push(storeCode(instance));
  const index: Index = { ...image.index, precompiled: entries.store({ calls, code }) };
  return `${asciiJson(index)}\n${entries.text()}`;
}
