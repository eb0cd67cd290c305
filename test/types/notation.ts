/** Reads types in Julia's notation, so that the tables read as Julia. */
import * as T from "../../runtime/types/index.ts";
import { Base, symbol } from "../../runtime/values.ts";

const variable = (name, upper = T.Any) => new T.TypeVar(name, T.Bottom, upper);
const struct = (name, variables, supertype = T.Any) =>
  T.declareType(Base, name, T.Kind.Mutable, variables, supertype).wrapper;

const names = {
  ...Object.fromEntries(
    Object.values(T).flatMap((x) =>
      x instanceof T.TypeName ? [[x.name, x.wrapper]] : x instanceof T.DataType ? [[x.name.name, x.name.wrapper]] : [],
    ),
  ),
  Int: T.Int64,
  Vararg: new T.Vararg(T.Any, undefined),
  Ref: struct("Ref", [variable("T")]),
  Dict: struct("Dict", [variable("K"), variable("V")]),
  Complex: struct("Complex", [variable("T", T.Real)], T.NumberType),
};

export function type(text, scope = {}) {
  const tokens = text.match(/<:|>:|:?\w+|\S/g);
  let at = 0;
  const accept = (token) => tokens[at] === token && ++at;

  // Gives a function of the scope, since `where` names its variables after their uses.
  function primary() {
    if (accept("(")) {
      const inner = whole();
      accept(")");
      return inner;
    }
    const name = tokens[at++];
    if (/^\d/.test(name)) return () => +name;
    if (name[0] === ":") return () => symbol(name.slice(1));
    if (!accept("{")) return (env) => env[name];
    const parts = [];
    while (!accept("}")) {
      parts.push({ relation: accept("<:") ? "<:" : accept(">:") ? ">:" : "", read: whole() });
      accept(",");
    }
    return (env) => {
      const implicit = [];
      const parameters = parts.map(({ relation, read }) => {
        if (!relation) return read(env);
        implicit.push(relation === "<:" ? variable("#s", read(env)) : new T.TypeVar("#s", read(env), T.Any));
        return implicit.at(-1);
      });
      return implicit.reduceRight((body, v) => T.unionAll(v, body), T.applyType(env[name], parameters));
    };
  }

  function bounded() {
    const name = tokens[at++];
    const lower = accept(">:") ? primary() : () => T.Bottom;
    const upper = accept("<:") ? primary() : () => T.Any;
    return (body) => (env) => {
      const v = new T.TypeVar(name, lower(env), upper(env));
      return T.unionAll(v, body({ ...env, [name]: v }));
    };
  }

  function whole() {
    let body = primary();
    while (accept("where")) {
      const binders = [];
      if (!accept("{")) binders.push(bounded());
      else for (; !accept("}"); accept(",")) binders.push(bounded());
      body = binders.reduceRight((inner, bind) => bind(inner), body);
    }
    return body;
  }

  return whole()({ ...names, ...scope });
}

names.Vector = type("Array{T,1} where T");
names.Matrix = type("Array{T,2} where T");
names.AbstractVector = type("AbstractArray{T,1} where T");
names.NTuple = type("Tuple{Vararg{T,N}} where {N,T}");

/** The rows of a table whose columns are set apart by `|`. */
export const rows = (table) =>
  table
    .trim()
    .split("\n")
    .map((line) => line.split("|").map((cell) => cell.trim()));
