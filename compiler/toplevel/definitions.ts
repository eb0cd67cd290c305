/** Carries out definitions: of functions, methods, types and globals. */
import type { Position } from "../../runtime/expr.ts";
import { tupleItems } from "../../runtime/objects.ts";
import * as T from "../../runtime/types/index.ts";
import { Kind } from "../../runtime/types/index.ts";
import { decodeUtf8 } from "../../runtime/utf8.ts";
import type { Module, Value } from "../../runtime/values.ts";
import { fail } from "../errors/diagnostics.ts";
import { intrinsicOf } from "../infer/intrinsics/index.ts";
import { Binding } from "../ir/binding.ts";
import { describeValue } from "../ir/describe-value.ts";
import { factOf } from "../ir/lattice.ts";
import type { Code, Definition, MethodDefinition, TypeDefinition } from "../ir/lowered.ts";
import { forEachLowered } from "../ir/walk-lowered.ts";
import { makeFunction } from "../program/builtins.ts";
import { type Deferred, Method, parametersOf } from "../program/method.ts";
import { MODULE_FUNCTIONS, type Program } from "../program/program.ts";
import { applyNamespace } from "./namespaces.ts";

export interface DefinitionContext {
  readonly program: Program;
  readonly module: Module;
  readonly position: Position | undefined;
  readonly captures: readonly Value[];
  readonly deferred?: Deferred;
  /** Runs a part of the definition. */
  evaluate(code: Code, args?: Value[]): Value;
  onMethod(method: Method): void;
  /** The module of a package. */
  require(name: string, hint: string | undefined): Module;
}

const KINDS = { abstract: Kind.Abstract, struct: Kind.Immutable, mutable: Kind.Mutable, primitive: Kind.Primitive };

export function define(definition: Definition, context: DefinitionContext): void {
  const { program, module, position } = context;
  program.world++;
  switch (definition.kind) {
    case "function":
      return defineFunction(definition.module, definition.name, context);
    case "method":
      return defineMethod(definition, context);
    case "type":
      return defineType(definition, context);
    case "namespace":
      return applyNamespace(program, definition.statement, module, position, context.require);
    case "global":
      return definition.type && declareGlobalType(definition.module, definition.name, definition.type, context);
    case "closure": {
      // Code for any closure of this name must still know its boxes, since their types follow what is put in them.
      const bounds = definition.boxes.map((box) => (box ? (program.lookup(module, box)?.value as T.Type) : T.Any));
      const variables = definition.fieldNames.map((name, index) => new T.TypeVar(name, T.Bottom, bounds[index]));
      const name = T.declareType(module, definition.name, Kind.Immutable, variables, T.FunctionType);
      return defineHidden(
        program,
        Object.assign(name, { initialized: variables.length }),
        [...definition.fieldNames],
        variables,
      );
    }
    case "box": {
      const name = T.declareType(module, definition.name, Kind.Mutable, [], T.Any);
      program.types.boxes.add(name);
      return defineHidden(program, name, ["contents"], [T.Any]);
    }
  }
}

function defineHidden(program: Program, name: T.TypeName, fieldNames: string[], fieldTypes: T.Type[]): void {
  Object.assign(name, { fieldNames, fieldTypes });
  program.defineConstant(name.module, name.name, program.types.declare(name).wrapper);
}

/** The binding that an assignment to a name sets; none where the name is imported. */
function declareVariable(program: Program, module: Module, name: string): Binding | undefined {
  const scope = program.scopeOf(module);
  return scope.entry(name) ? scope.own(name) : scope.bind(name, new Binding(module, name), program.world);
}

/** Gives a binding to each global that `code` assigns. */
export function declareAssigned(program: Program, code: Code): void {
  forEachLowered(code.body, (statement) => {
    if (statement.kind !== "setGlobal") return;
    const { module, name } = statement.target;
    const old = declareVariable(program, module, name);
    if (!statement.constant || !old) return;
    // A new value for a constant is a new binding, which the code before it does not see.
    const binding = old.constant ? program.scopeOf(module).bind(name, new Binding(module, name), program.world) : old;
    binding.constant = true;
  });
}

function declareGlobalType(module: Module, name: string, typeCode: Code, context: DefinitionContext): void {
  const { program, position } = context;
  const binding = declareVariable(program, module, name);
  const type = context.evaluate(typeCode);
  if (!binding || !T.isType(type)) fail(`cannot give \`${decodeUtf8(name)}\` this type`, position);
  if (binding.declaredType && !T.typesEqual(binding.declaredType, type)) {
    fail(
      `cannot set type for global ${binding.module.name}.${decodeUtf8(binding.name)}. It already has a different type`,
      position,
    );
  }
  binding.declaredType = type;
  program.scopeOf(module).forget(name, program.world);
}

function defineFunction(module: Module, name: string, { program, position }: DefinitionContext): void {
  const scope = program.scopeOf(module);
  const known = scope.entry(name) ?? scope.inherits?.entry(name);
  const written = decodeUtf8(name);
  if (known && scope.readOnly.has(name) && !T.isType(known.value)) {
    const hint = `write \`import ${known.module.name}: ${written}\` to add methods to it`;
    fail(`function ${known.module.name}.${written} must be explicitly imported to be extended`, position, hint);
  }
  // A module's own `eval` and `include` give way to a function of that name.
  const provided = known?.value !== undefined && T.typeOf(known.value).name.name === MODULE_FUNCTIONS.get(name);
  if (known?.constant && !provided) return;
  if (known && !known.constant && (known.value !== undefined || known.assignedFrom < Infinity)) {
    fail(`cannot define function ${written}; it already has a value`, position);
  }
  const used = known ? undefined : program.lookup(module, name);
  if (used?.fixed && T.isType(used.value)) return;
  const value = makeFunction(module, name);
  program.types.declare(T.typeOf(value).name);
  program.defineConstant(module, name, value);
}

/** Whether each value of a type has one of the program's own types in it. */
function needsOwnType(program: Program, parameter: T.Parameter): boolean {
  if (parameter instanceof T.TypeVar) return needsOwnType(program, parameter.upper);
  if (!T.isType(parameter)) return false;
  const body = T.unwrap(parameter);
  const needs = (part: T.Parameter): boolean => needsOwnType(program, part);
  if (body instanceof T.UnionType) return body.members.every(needs);
  return body instanceof T.DataType && (!program.isLibrary(body.name.module) || body.parameters.some(needs));
}

function defineMethod(definition: MethodDefinition, context: DefinitionContext): void {
  const { program, module, position, captures } = context;
  const signature = context.evaluate(definition.signature) as T.Type;
  // No call can match a signature with `Union{}` in it.
  if (signature === T.Bottom) return;
  const parameters = parametersOf(signature);
  const invalid = parameters.find((type) => !(T.isType(type) || type instanceof T.TypeVar || type instanceof T.Vararg));
  if (invalid !== undefined) {
    fail(
      `invalid type for an argument of ${decodeUtf8(definition.code.name)}: ${decodeUtf8(describeValue(invalid))}`,
      position,
    );
  }
  if (parameters[0] instanceof T.DataType && intrinsicOf(factOf(parameters[0]).value)) {
    fail(`cannot add methods to the builtin function \`${decodeUtf8(definition.code.name)}\``, position);
  }
  const { code, generated, keywords } = definition;
  const method = Method.of(signature, { code, generated, keywords, module, captures }, program.buildsLibrary);
  method.deferred = context.deferred;
  if (program.library.precompiled && !needsOwnType(program, signature)) program.library.precompiled = undefined;
  program.world++;
  declareAssigned(program, code);
  program.methods.add(method, program.world);
  context.onMethod(method);
}

function defineType(definition: TypeDefinition, context: DefinitionContext): void {
  const { program, module, position } = context;
  const written = decodeUtf8(definition.name);
  const old = program.scopeOf(module).entry(definition.name);
  if (old && old.module !== module) fail(`cannot declare ${written}: it is imported from ${old.module.name}`, position);
  const variables = tupleItems(context.evaluate(definition.variables)) as T.TypeVar[];
  const name = T.declareType(module, definition.name, KINDS[definition.form], variables);
  name.fieldNames = [...definition.fieldNames];
  name.constFields = [...definition.constFields];
  name.initialized = definition.initialized;
  program.world++;
  program.defineConstant(module, definition.name, program.types.declare(name).wrapper);
  try {
    completeType(name, definition, context);
  } catch (error) {
    // A package, or the REPL, goes on, and must not meet a type that is half made.
    program.types.withdraw(name);
    program.scopeOf(module).bind(definition.name, old ?? new Binding(module, definition.name), ++program.world);
    throw error;
  }
}

/** Its supertype and its fields may name the type itself, which is therefore declared first. */
function completeType(name: T.TypeName, definition: TypeDefinition, context: DefinitionContext): void {
  const { position } = context;
  const written = decodeUtf8(definition.name);
  const [supertype, ...rest] = tupleItems(context.evaluate(definition.shape, [...name.variables]));
  const open =
    supertype instanceof T.DataType && supertype.name.kind === Kind.Abstract && supertype.name !== T.TypeTypeName;
  if (!open || supertype.name === name) {
    fail(`invalid subtyping in definition of ${written}: can only subtype abstract types`, position);
  }
  name.supertype = supertype;
  if (definition.form === "primitive") {
    const [bits] = rest;
    if (typeof bits !== "number" || bits <= 0 || bits % 8)
      fail(`invalid number of bits in primitive type ${written}`, position);
    name.bits = bits;
    return;
  }
  rest.forEach((type, index) => {
    if (T.isType(type) || type instanceof T.TypeVar) return;
    fail(
      `the type of field ${decodeUtf8(name.fieldNames[index])} of ${written} is no type: ${decodeUtf8(describeValue(type))}`,
      position,
    );
  });
  name.fieldTypes = rest as T.Type[];
}
