/** What the library's functions do with the objects that they are given, as far as `accesses.ts` must know. */
import type { TypeName } from "../../runtime/types/index.ts";

export type Role =
  /** Does not look inside its arguments, and gives nothing of them. */
  | "ignores"
  /** Does not look inside its arguments, and its result holds them. */
  | "wraps"
  /** Gives one of its arguments. */
  | "passes"
  /** Calls one of its arguments with the others. */
  | "calls"
  /** Looks one level into its first argument, and gives what it finds there. */
  | "selects"
  /** Looks one level into its first argument, and gives nothing of it. */
  | "counts"
  /** Its result shares storage with an argument. */
  | "views"
  /** Reads its arguments, and gives nothing of them. */
  | "measures"
  /** Reads its arguments, and its result may be or hold their elements. */
  | "collects"
  /** Puts its other arguments into the first. */
  | "stores"
  /** Puts the elements of its other arguments into the first. */
  | "copies"
  /** May change any argument. */
  | "changes";

const NAMES: Partial<Record<Role, string>> = {
  // An object that is put into syntax is found again in the code that this becomes.
  ignores: "typeof isa === !== isnothing nfields fieldtype apply_type eltype Expr QuoteNode esc",
  wraps: "tuple new closure vect fill Ref RefValue Some Pair => NamedTuple array_of",
  passes: "identity ifelse something typeassert coerce",
  calls: "|> invokelatest invoke",
  selects: "getindex getfield getproperty dotgetproperty get iterate indexed_iterate first last only",
  counts: "length isempty size haskey lastindex firstindex",
  views: `convert view dotview maybeview reshape vec transpose adjoint parent selectdim dropdims eachrow eachcol eachslice
    keys values pairs enumerate zip Generator broadcasted skipmissing reinterpret pointer pointer_from_objref Ptr cconvert
    unsafe_convert unsafe_wrap memoryref`,
  measures: `print println show display repr string join sprint Symbol error hash count any all in == != < <= > >= isequal
    isless isapprox + - * / \\ ^ literal_pow abs abs2 sqrt exp log kron dot norm round : zeros ones axes eachindex deepcopy`,
  stores: "push! pushfirst! insert! setindex! setproperty! setfield! fill!",
  copies: "append! prepend! copy! copyto! materialize! merge! union!",
};

const ROLES = new Map(
  Object.entries(NAMES).flatMap(([role, names]) => names.split(/\s+/).map((name) => [name, role as Role])),
);

/** Any other function goes by Julia's convention: it changes an argument only if its name ends in `!`. */
export function roleOf({ functionName, name, module }: TypeName): Role {
  const written = functionName ?? name;
  // Any function of C may write through a pointer.
  if (module.name === "Foreign" || written === "call_pointer" || written === "unsafe_read") return "changes";
  if (written.endsWith("!")) return ROLES.get(written) ?? "changes";
  return module.name === "Iterators" ? "views" : (ROLES.get(written) ?? "collects");
}
