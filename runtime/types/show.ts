/** Prints types, and the values that are their parameters, as Julia does. All text is byte strings. */
import { Base, Box, Core, Module, Sym, type Tagged } from "../values.ts";
import { aliasesAmong, soleAlias } from "./aliases.ts";
import { Any, AnyTuple, Bottom, fieldTypesOf, freeVariables, isNamedTuple, TupleName } from "./construct.ts";
import { unwrap, varargOf, variablesOf } from "./construct.ts";
import { slotsOf } from "./intern.ts";
import {
  DataType,
  isTypeOrVariable,
  Kind,
  type Parameter,
  type Type,
  type TypeName,
  TypeVar,
  UnionAll,
  UnionType,
  Vararg,
} from "./model.ts";

export const showType = (type: Type): string => showParameter(type);

/** The same for what may be no type. A bundle that has only types to print does without it: see `fixed.ts`. */
export const showParameter = (parameter: Parameter): string =>
  parameter instanceof TypeVar ? showBounds(parameter) : show(parameter);

let aliasing = true;

/** A type that has an alias, with none used anywhere in it; else nothing. */
export function showWithoutAlias(type: Type): string {
  const body = unwrap(type);
  if (!soleAlias(body) && !(body instanceof DataType && aliasOf(body))) return "";
  aliasing = false;
  const text = show(type);
  aliasing = true;
  return text;
}

function show(parameter: Parameter): string {
  if (typeof parameter !== "object") return typeof parameter === "string" ? `"${parameter}"` : `${parameter}`;
  if (parameter === null) return "nothing";
  if (parameter instanceof DataType) return showDataType(parameter, []);
  if (parameter instanceof UnionType) return showUnion(parameter, []);
  if (parameter instanceof UnionAll) return showUnionAll(parameter);
  if (parameter instanceof TypeVar) return showVariable(parameter);
  if (parameter instanceof Module) return showModule(parameter);
  if (parameter instanceof Sym) {
    return /^[-+*/^<>=!&|%]+$/.test(parameter.name) || isIdentifier(parameter.name)
      ? `:${parameter.name}`
      : `Symbol("${parameter.name}")`;
  }
  if (parameter instanceof Vararg) {
    const { element, count } = parameter;
    if (count !== undefined) return `Vararg{${showAll([element, count])}}`;
    return `Vararg{${show(element)}}`;
  }
  return showValue(parameter);
}

const showAll = (parameters: Parameter[]): string => parameters.map(show).join(", ");
const isIdentifier = (name: string): boolean => /^[a-z_\x80-\xff][\w!\x80-\xff]*$/i.test(name);
const showName = (name: string): string => (isIdentifier(name) ? name : `var"${name}"`);

export const showModule = (module: Module): string =>
  module.parent === module ? module.name : `${showModule(module.parent)}.${module.name}`;

function qualifier({ visible, module, name }: TypeName): string {
  if (visible) return "";
  // Base holds these two, since `'` needs them, but Julia has them elsewhere.
  return module === Base && /^(Adjoint|Transpose)$/.test(name) ? "LinearAlgebra." : `${showModule(module)}.`;
}

/** The names of the variables whose `where`s are being shown. Those that would clash are numbered. */
const namesInScope = /* @__PURE__ */ new Map<TypeVar, string>();

const showVariable = (variable: TypeVar): string => showName(namesInScope.get(variable) ?? variable.name);

function enterScope(variable: TypeVar): void {
  const taken = ["_", ...namesInScope.values()];
  let { name } = variable;
  for (let number = 1; taken.includes(name); number++) name = variable.name + number;
  namesInScope.set(variable, name);
}

function showBounds(variable: TypeVar, name = showVariable(variable)): string {
  const { lower, upper } = variable;
  const bound = (type: Type): string =>
    show(type).includes(" where ") && type instanceof UnionAll ? `(${show(type)})` : show(type);
  if (lower === Bottom) return upper === Any && name ? name : `${name}<:${bound(upper)}`;
  return upper === Any ? `${name}>:${bound(lower)}` : `${bound(lower)}<:${name}<:${bound(upper)}`;
}

function showUnionAll(type: UnionAll): string {
  const fresh = variablesOf(type).filter((variable) => !namesInScope.has(variable));
  fresh.forEach(enterScope);
  const text = showWithVariables(type);
  for (const variable of fresh) namesInScope.delete(variable);
  return text;
}

function showWithVariables(type: UnionAll): string {
  const variables = variablesOf(type);
  const body = unwrap(type);
  const text =
    body instanceof DataType
      ? showDataType(body, variables)
      : body instanceof UnionType
        ? showUnion(body, variables)
        : show(body);
  if (!variables.length) return text;
  const list = variables.map((variable) => showBounds(variable)).join(", ");
  return `${text} where ${variables.length > 1 ? `{${list}}` : list}`;
}

/** The members that aliases of unions cover come last, as those aliases. */
function showUnion(type: UnionType, variables: TypeVar[]): string {
  const whole = aliasing && soleAlias(type);
  if (whole) return showApplied(whole.text, whole.parameters, whole.variables, variables);
  let members = type.members;
  const aliases: string[] = [];
  for (const alias of aliasing ? aliasesAmong(members) : []) {
    if (alias.covered.length < 2 || !alias.covered.some((member) => members.includes(member))) continue;
    members = members.filter((member) => !alias.covered.includes(member));
    aliases.push(showApplied(alias.text, alias.parameters, alias.variables, []));
  }
  const texts = [...members.map(show), ...aliases];
  return texts.length === 1 ? texts[0] : `Union{${texts.join(", ")}}`;
}

/** The name that Base gives to `type`, with the parameters that it leaves. */
function aliasOf({ name, parameters }: DataType): [string, Parameter[]] | undefined {
  if (!aliasing || (name.module !== Core && name.module !== Base)) return undefined;
  // Julia finds no alias for `Array{Vector{T}, 1} where T`.
  if (parameters.some((part) => !(part instanceof TypeVar) && freeVariables(part).length)) return undefined;
  const last = parameters.at(-1);
  if (/^(Abstract|Dense|Bit|)Array$/.test(name.name) && (last === 1 || last === 2)) {
    return [name.name.replace("Array", last === 1 ? "Vector" : "Matrix"), parameters.slice(0, -1)];
  }
  if (name.name === "Slices" && last === 1) {
    const order = show(parameters[1]);
    const alias = { "Tuple{Int64, Colon}": "RowSlices", "Tuple{Colon, Int64}": "ColumnSlices" }[order];
    if (alias) return [alias, [parameters[0], parameters[2], parameters[3]]];
  }
  if (name.name === "Fix" && (parameters[0] === 1 || parameters[0] === 2)) {
    return [`Base.Fix${parameters[0]}`, parameters.slice(1)];
  }
  if (
    name.name === "Complex" &&
    last instanceof DataType &&
    last.name.module === Core &&
    /^Float/.test(last.name.name)
  ) {
    return [`ComplexF${last.name.bits}`, []];
  }
  return undefined;
}

/** Takes out of `variables` those that need no `where`. */
function showDataType(type: DataType, variables: TypeVar[]): string {
  const { name } = type;
  if (name === TupleName) return showTuple(type);
  if (name.functionName !== undefined && !type.parameters.length)
    return `typeof(${qualifier(name)}${name.functionName})`;
  const fields = isNamedTuple(name) && showNamedTuple(type);
  if (fields) return fields;

  const own = aliasing && name.shownAs && soleAlias(type);
  if (own) return showApplied(own.text, own.parameters, own.variables, variables);
  const [head, given] = aliasOf(type) ?? [qualifier(name) + showName(name.name), type.parameters];
  return showApplied(head, given, name.variables, variables);
}

/** `head{given...}`, where `head` has the variables `declarations`. */
function showApplied(head: string, given: Parameter[], declarations: TypeVar[], variables: TypeVar[]): string {
  const parameters = [...given];
  const standsAlone = (parameter: Parameter, i: number): parameter is TypeVar =>
    parameter instanceof TypeVar &&
    variables.includes(parameter) &&
    ![...parameters.filter((_, j) => j !== i), ...variables.flatMap((other) => [other.lower, other.upper])].some(
      (other) => freeVariables(other).includes(parameter),
    );
  for (let i = parameters.length - 1; i >= 0; i--) {
    const parameter = parameters[i];
    if (!standsAlone(parameter, i) || parameter !== variables.at(-1)) break;
    const declared = declarations[i];
    if (
      parameter.lower !== declared.lower ||
      (parameter.upper !== declared.upper && !freeVariables(declared.upper).length)
    ) {
      break;
    }
    parameters.pop();
    variables.pop();
  }
  const texts = parameters.map((parameter, i) => {
    if (!standsAlone(parameter, i) || parameter.name[0] !== "#") return show(parameter);
    if (parameter.lower !== Bottom && parameter.upper !== Any) return show(parameter);
    variables.splice(variables.indexOf(parameter), 1);
    return showBounds(parameter, "");
  });
  return texts.length ? `${head}{${texts.join(", ")}}` : head;
}

function showTuple(type: DataType): string {
  if (type === AnyTuple) return "Tuple";
  const { parameters } = type;
  const rest = varargOf(type);
  if (rest?.count !== undefined && parameters.length === 1) return `NTuple{${showAll([rest.count, rest.element])}}`;
  const endsInType = isTypeOrVariable(parameters.at(-1));
  return endsInType ? tupleText(parameters, show) : `Tuple{${showAll(parameters)}}`;
}

/** A long run of one element at the end is written as a count. */
export function tupleText<Element>(elements: Element[], textOf: (element: Element) => string): string {
  const texts = elements.map((element) => textOf(element));
  const start = elements.findLastIndex((element) => element !== elements.at(-1)) + 1;
  const run = elements.length - start;
  if (run <= 3) return `Tuple{${texts.join(", ")}}`;
  return start
    ? `Tuple{${texts.slice(0, start).join(", ")}, Vararg{${texts[start]}, ${run}}}`
    : `NTuple{${run}, ${texts[start]}}`;
}

function showNamedTuple({ parameters: [names, types] }: DataType): string | undefined {
  if (names instanceof TypeVar || !(types instanceof DataType) || varargOf(types)) return undefined;
  const fields = slotsOf(names as Tagged).map((name, i) => {
    const type = types.parameters[i];
    return showName((name as Sym).name) + (type === Any ? "" : `::${show(type)}`);
  });
  return `@NamedTuple{${fields.join(", ")}}`;
}

function showValue(value: Tagged): string {
  const type = value.$type;
  if (value instanceof Box) return showPrimitive(type, value.value);
  if (type.name.functionName !== undefined) return type.name.functionName;
  const slots = slotsOf(value);
  const fields = showFields(type, slots);
  return type.name === TupleName ? fields : show(type) + fields;
}

/** Takes the slots of a value of `type` off the front of `slots`, where those of a nested struct may be spread out. */
function showFields(type: DataType, slots: Parameter[]): string {
  const texts = fieldTypesOf(type).map((field) => {
    if (!(field instanceof DataType)) return show(slots.shift() ?? null);
    const slot = slots[0];
    if (field.name.kind === Kind.Primitive) return showPrimitive(field, slots.shift() as number);
    if (field.name.kind !== Kind.Immutable || slot === null || (slot as Partial<Tagged> | undefined)?.$type === field) {
      return show(slots.shift() ?? null);
    }
    if (field.name.name === "Nothing") return "nothing";
    return (field.name === TupleName ? "" : show(field)) + showFields(field, slots);
  });
  return `(${texts.join(", ")}${type.name === TupleName && texts.length === 1 ? "," : ""})`;
}

function showPrimitive({ name: { name, bits } }: DataType, value: number | bigint): string {
  if (name.startsWith("UInt")) return `0x${value.toString(16).padStart(bits / 4, "0")}`;
  if (name === "Char") {
    const bytes = [24, 16, 8, 0].map((shift) => (Number(value) >>> shift) & 255).filter((byte) => byte);
    return `'${String.fromCharCode(...bytes)}'`;
  }
  if (!name.startsWith("Float")) return `${value}`;
  let digits = 1;
  while (bits < 64 && digits < 9 && Math.fround(+Number(value).toPrecision(digits)) !== value) digits++;
  const number = bits < 64 ? +Number(value).toPrecision(digits) : value;
  const text = `${Object.is(number, -0) ? "-0" : number}`.replace("Infinity", "Inf").replace(/^(-?\d+)(e|$)/, "$1.0$2");
  return bits === 32 ? `${text}f0` : text.replace("e+", "e");
}
