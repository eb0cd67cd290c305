/**
 * Questions about the program's definitions. The compiler answers them where their arguments are constants. Where they
 * are not, a closed program holds the answers for the arguments that can be foreseen.
 */
import * as T from "../../../runtime/types/index.ts";
import { Module, Sym, type Value } from "../../../runtime/values.ts";
import { tupleItems } from "../../../runtime/objects.ts";
import { combinations } from "../../ir/sets.ts";
import { Validity } from "../../ir/validity.ts";
import type { Program } from "../../program/program.ts";
import { reflect } from "../../program/reflection.ts";
import { type Builder, constant, type Known } from "../builder.ts";

function answer(builder: Builder, values: Value[]): Known {
  // Any definition may change the answer.
  builder.validity.relyOn(new Validity(builder.world, builder.world));
  return constant(reflect(builder.engine.program, builder.world, values));
}

export function reflectRule(builder: Builder, ...args: Known[]): Known | undefined {
  const values = args.map((arg) => arg.fact.value);
  builder.wantsConstants ||= values.includes(undefined);
  return values.includes(undefined) ? undefined : answer(builder, values as Value[]);
}

/** The values of the constants that the program's own code names. */
const namedValues = (program: Program): Value[] =>
  program.ownSpellings.globals().flatMap(({ module, name }) => {
    const binding = program.lookup(module, name);
    return binding?.fixed && binding.value !== undefined ? [binding.value] : [];
  });

const isAbstract = (type: Value): boolean =>
  T.isType(type) && (T.unwrap(type) as Partial<T.DataType>).name?.kind === T.Kind.Abstract;

/** The abstract types that the program declares or names, and those below them. */
function abstractTypes({ engine: { program }, world }: Builder, question: Value): Value[] {
  const own = program.types.names.filter(({ module }) => !program.isLibrary(module)).map(({ wrapper }) => wrapper);
  // Signatures name these two without a word from the user.
  const named = namedValues(program).filter((type) => type !== T.Any && type !== T.FunctionType);
  const found = new Set([...own, ...named].filter(isAbstract));
  for (const type of found)
    for (const below of tupleItems(reflect(program, world, [question, type]))) if (isAbstract(below)) found.add(below);
  return [...found];
}

/** The calls of each function and type that the program names. */
function anyCalls({ engine: { program } }: Builder): Value[] {
  const isOwn = (value: Value): boolean => {
    const type = T.isType(value) ? T.unwrap(value) : T.typeOf(value);
    return type instanceof T.DataType && !program.isLibrary(type.name.module);
  };
  const callees = [...new Set(namedValues(program).filter(isOwn))];
  // An anonymous function stands in the code as its type.
  const typeOfCallee = (callee: Value): T.Type =>
    callee instanceof T.DataType && callee.name.name.startsWith("#") ? callee : T.dispatchTypeOf(callee);
  return callees.map((callee) => T.tupleType([typeOfCallee(callee), new T.Vararg(T.Any, undefined)]));
}

const modules = ({ engine: { program } }: Builder): Value[] => [
  ...new Set([
    ...program.userModules().filter((module) => !program.loaded.isDependency(module)),
    ...namedValues(program).filter((value) => value instanceof Module),
  ]),
];

/** For a question, the values that each of its arguments may have. */
const FORESEEN: Record<string, ((builder: Builder, question: Value) => Value[][]) | undefined> = {
  subtypes: (builder, question) => [abstractTypes(builder, question)],
  methods: (builder) => [anyCalls(builder)],
  names: (builder) => [modules(builder), [false, true], [false, true]],
};

export function reflectAtRunTime(builder: Builder, [question, ...args]: readonly Known[]): Known {
  const asked = question.fact.value;
  const { program, closedWorld } = builder.engine;
  // The answers take room, so they are there only for a program that itself calls the function of that name.
  const isAsked = asked instanceof Sym && closedWorld && program.spellings.mentions(asked.name);
  const foresee = isAsked ? FORESEEN[asked.name] : undefined;
  if (!(asked instanceof Sym) || !foresee) return builder.apply("reflect", [question, ...args], T.Any);
  const choices = foresee(builder, asked).map((values, index) => {
    const known = args[index].fact.value;
    return known === undefined ? values : [known];
  });
  const cases = [...combinations(choices)].map((values) => ({
    test: () => builder.all(values.map((value, index) => () => builder.callCore("===", args[index], constant(value)))),
    then: () => answer(builder, [asked, ...values]),
  }));
  const what = `\`${asked.name}\` of what the program neither defines nor names`;
  builder.validity.relyOn(new Validity(builder.world, builder.world));
  return builder.choose(cases, () => builder.throwVia("throw_unsupported", constant(what)));
}
