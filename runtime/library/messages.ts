/** The messages that speak only of types, and so need no Julia code linked for the values that they are about. */
import { fieldNamesOf } from "../layout.ts";
import { tupleItems } from "../objects.ts";
import { FunctionType } from "../types/builtin.ts";
import { descendsFrom, fieldTypesOf } from "../types/construct.ts";
import { type DataType, isType, Kind } from "../types/model.ts";
import { showType } from "../types/show.ts";
import { dispatchTypeOf, typeOf } from "../types/type-of.ts";
import { Base, Core, type Sym, type Tagged, type Value } from "../values.ts";
import { characterEnd, characterStart } from "./characters.ts";
import { escapeText } from "./text.ts";

export function immutableFieldMessage(type: DataType, key: Sym | number): string {
  const { name, kind } = type.name;
  if (kind !== Kind.Mutable) return `setfield!: immutable struct of type ${name} cannot be changed`;
  const field = typeof key === "number" ? fieldNamesOf(type)[key - 1] : key.name;
  return `setfield!: const field .${field} of type ${name} cannot be changed`;
}

export function missingFieldMessage(type: DataType, field: Sym): string {
  const { name } = type.name;
  const fields = fieldNamesOf(type).map((other) => `\`${other}\``);
  const hint = fields.length ? `, available fields: ${fields.join(", ")}` : `; ${name} has no fields at all.`;
  return `FieldError: type ${name} has no field \`${field.name}\`${hint}`;
}

export function stringIndexMessage(text: string, index: number): string {
  const before = characterStart(text, index);
  const nearby = [before, characterEnd(text, before)]
    .filter((at) => at <= text.length)
    .map((at) => `[${at}]=>'${escapeText(text.slice(at - 1, characterEnd(text, at) - 1), "'")}'`);
  return `StringIndexError: invalid index [${index}], valid nearby ${nearby[1] ? "indices" : "index"} ${nearby.join(", ")}`;
}

/** The multiplication sign, in UTF-8. */
const TIMES = "\xc3\x97";

/** `size` is a tuple of `Int64`s, each of which is one slot. */
export function dimensionsText(size: Tagged): string {
  const lengths = Object.values(size).filter((slot) => slot !== size.$type);
  return lengths.length > 1 ? lengths.join(TIMES) : lengths.length ? `${lengths[0]}-element` : "0-dimensional";
}

/** @asks texts layouts */
export function methodErrorMessage(callee: Value, given: Tagged, ambiguous: boolean): string {
  let args = tupleItems(given);
  let keywords = "";
  const isLibrary = (module: unknown, name: string): boolean =>
    typeOf(callee).name.module === module && typeOf(callee).name.functionName === name;

  if (isLibrary(Core, "kwcall")) {
    const type = typeOf(args[0]);
    const types = fieldTypesOf(type);
    keywords = `; ${fieldNamesOf(type)
      .map((name, i) => `${name}::${showType(types[i])}`)
      .join(", ")}`;
    [, callee, ...args] = args;
  } else if (isLibrary(Base, "convert") && args.length === 2 && isType(args[0]) && !ambiguous) {
    const from = showType(dispatchTypeOf(args[1]));
    return `MethodError: Cannot \`convert\` an object of type ${from} to an object of type ${showType(args[0])}`;
  }

  const type = typeOf(callee);
  if (!isType(callee) && !descendsFrom(type.name, FunctionType.name) && !ambiguous && !keywords) {
    return `MethodError: objects of type ${showType(type)} are not callable`;
  }
  const head = isType(callee) ? showType(callee) : (type.name.functionName ?? `(::${showType(type)})`);
  const call = `${head}(${args.map((arg) => `::${showType(dispatchTypeOf(arg))}`).join(", ")}${keywords})`;
  return ambiguous ? `MethodError: ${call} is ambiguous.` : `MethodError: no method matching ${call}`;
}
