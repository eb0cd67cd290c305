/**
 * Programs whose types are known only as they run: `Any` containers, functions as values, and recursion over mixed trees.
 * Each variable has a sort (`number`, `scalar`, `list`, `table`, `tree` or `callable`) in place of a type.
 */
import { Choices } from "./choices.mjs";
import { variable } from "./expressions.mjs";

/** It prints nothing that Julia leaves open: no closure's name, no order of a `Dict`, and no type of an empty result. */
export const PRELUDE = `
abstract type Tree end
struct Leaf{T} <: Tree; value::T; end
struct Fork <: Tree; left; right; end
struct Bush <: Tree; label::Symbol; children::Vector{Any}; end
struct Scale{T}; factor::T; end
(scale::Scale)(x) = scale.factor * x
fold(f, op, leaf::Leaf) = f(leaf.value)
fold(f, op, fork::Fork) = op(fold(f, op, fork.left), fold(f, op, fork.right))
fold(f, op, bush::Bush) = mapfoldl(child -> fold(f, op, child), op, bush.children)
fold(f, op, other) = f(other)
remap(f, leaf::Leaf) = Leaf(f(leaf.value))
remap(f, fork::Fork) = Fork(remap(f, fork.left), remap(f, fork.right))
remap(f, bush::Bush) = Bush(bush.label, Any[remap(f, child) for child in bush.children])
remap(f, other) = f(other)
leaves(tree) = fold(x -> Any[x], vcat, tree)
mapped(f, items) = isempty(items) ? Any[] : map(f, items)
@noinline opaque(x) = Any[x][1]
describe(x) = string(repr(x), "::", typeof(x))
describe(x::Union{Function,Scale}) = "callable"
describe(leaf::Leaf{T}) where {T} = string("Leaf{", T, "}(", describe(leaf.value), ")")
describe(fork::Fork) = string("Fork(", describe(fork.left), ", ", describe(fork.right), ")")
describe(bush::Bush) = string(bush.label, describe(bush.children))
describe(x::Vector) = string(eltype(x), "[", join(Any[describe(item) for item in x], ", "), "]")
describe(x::Dict) = join(Any[string(key, "=", describe(x[key])) for key in sort!(collect(keys(x)))], ", ")
@noinline out(x) = println(describe(x))
@noinline caught(e) = println(nameof(typeof(e)))
`;

const NUMBERS = "0 1 2 (-3) 7 2^40 0.5 (-2.25) 3.0 1.5f0 0x03 Int32(5) true (3//4)".split(" ");
const OTHERS = `"a" "bc" 'x' :k nothing missing (1,2.5) (a=1,b="s") (1=>:v) (1:3)`.split(" ");
const KEYS = ['"a"', '"b"', '"c"'];
const PARAMETER_TYPES = "Int64 Integer Real AbstractFloat Number String Symbol Nothing Tuple Any Any".split(" ");

const several = (choose, make) => Array.from({ length: 1 + choose.below(4) }, () => make()).join(", ");

/** For each sort, its simplest value, and its forms. `of` makes a part, and `own` is the program's own function. */
const SORTS = {
  number: {
    simplest: (choose) => choose.pick(NUMBERS),
    forms: (choose, of, own) => [
      [4, () => `(${of("number")} ${choose.pick(["+", "-", "*"])} ${of("number")})`],
      [5, () => `${of("callable")}(${of("number")})`],
      [2, () => `${choose.pick(["first", "last", "sum", "maximum", "length"])}(${of("list")})`],
      [2, () => `foldl(${choose.pick(["+", "*", "max", "-"])}, ${of("list")}; init = ${of("number")})`],
      [2, () => `sum(${of("callable")}(item) for item in ${of("list")})`],
      [3, () => `fold(${of("callable")}, ${choose.pick(["+", "min", "*"])}, ${of("tree")})`],
      [2, () => `get(${of("table")}, ${choose.pick(KEYS)}, ${of("number")})`],
      [3, () => `${own}(${of("scalar")}, ${of("scalar")})`],
      [1, () => `opaque(${choose.pick(["+", "*", "max"])})(${of("number")}, ${of("list")}...)`],
      [2, () => `(${of("scalar")} isa ${choose.pick(PARAMETER_TYPES)} ? ${of("number")} : ${of("number")})`],
      [2, () => `opaque(${of("number")})`],
    ],
  },
  scalar: {
    simplest: (choose) => choose.pick([...NUMBERS, ...OTHERS]),
    forms: (choose, of) => [
      [4, () => of("number")],
      [3, () => `opaque(${choose.pick(OTHERS)})`],
      [1, () => `string(${of("scalar")}, ${of("scalar")})`],
      [1, () => `isequal(${of("scalar")}, ${of("scalar")})`],
      [1, () => `(${of("scalar")}, ${of("scalar")})`],
      [1, () => `something(${of("scalar")}, ${of("number")})`],
    ],
  },
  list: {
    simplest: (choose) => `Any[${several(choose, () => choose.pick(NUMBERS))}]`,
    forms: (choose, of) => [
      [4, () => `Any[${several(choose, () => of("number"))}]`],
      [1, () => `Any[${several(choose, () => of("scalar"))}]`],
      [1, () => `[${several(choose, () => of("number"))}]`],
      [3, () => `mapped(${of("callable")}, ${of("list")})`],
      [2, () => `filter(item -> item isa ${choose.pick(PARAMETER_TYPES)}, ${of("list")})`],
      [2, () => `${choose.pick(["reverse", "sort", "unique"])}(${of("list")})`],
      [1, () => `vcat(${of("list")}, ${of("list")})`],
      [2, () => `leaves(${of("tree")})`],
      [1, () => `Any[f(${of("number")}) for f in Any[${several(choose, () => of("callable"))}]]`],
    ],
  },
  table: {
    simplest: (choose) => `Dict{String,Any}(${choose.pick(KEYS)} => ${choose.pick(NUMBERS)})`,
    forms: (choose, of) => [
      [3, () => `Dict{String,Any}(${several(choose, () => `${choose.pick(KEYS)} => ${of("number")}`)})`],
      [1, () => `merge(${of("table")}, ${of("table")})`],
      [
        1,
        () =>
          `Dict{String,Any}(key => ${choose.pick(["-", "abs", "float"])}(value) for (key, value) in ${of("table")})`,
      ],
    ],
  },
  tree: {
    simplest: (choose) => `Leaf(${choose.pick(NUMBERS)})`,
    forms: (choose, of) => [
      [2, () => `Leaf(${of("number")})`],
      [4, () => `Fork(${of("tree")}, ${of(choose.pick(["tree", "tree", "number"]))})`],
      [2, () => `Bush(:b, Any[${several(choose, () => of(choose.pick(["tree", "number"])))}])`],
      [2, () => `remap(${of("callable")}, ${of("tree")})`],
    ],
  },
  callable: {
    simplest: (choose) => choose.pick(["abs", "(-)", "float", "identity", "abs2", "sign", "one"]),
    forms: (choose, of, own) => [
      [3, () => `(let k = ${of("number")}; x -> x ${choose.pick(["+", "*", "-"])} k end)`],
      [2, () => `(${of("callable")} ∘ ${of("callable")})`],
      [1, () => `(let f = ${of("callable")}; x -> f(f(x)) end)`],
      [1, () => `Base.${choose.pick(["Fix1", "Fix2"])}(${choose.pick(["-", "max", own])}, ${of("number")})`],
      [1, () => `Scale(${of("number")})`],
      [2, () => `Any[${several(choose, () => of("callable"))}][end]`],
    ],
  },
};

function expression(choose, scope, sort, depth) {
  const { simplest, forms } = SORTS[sort];
  if (choose.isPruned) return simplest(choose);
  if (depth <= 0 || choose.chance(0.15))
    return (choose.chance(0.6) && variable(choose, scope, sort)?.name) || simplest(choose);
  const of = (wanted) => expression(choose.part(), scope, wanted, depth - 1);
  return choose.oneOf(forms(choose, of, variable(choose, scope, "own").name));
}

/** Only numbers are stored into a container, so that none comes to hold itself. */
function statement(choose, scope) {
  if (choose.isPruned) return [];
  const of = (sort, depth = 2) => expression(choose.part(), scope, sort, depth);
  const sort = choose.pick(Object.keys(SORTS));
  const named = (wanted) => variable(choose, scope, wanted).name;
  const action = choose.oneOf([
    [6, () => `out(${of(sort === "callable" ? "number" : sort, 3)})`],
    [4, () => `${named(sort)} = ${of(sort)}`],
    [2, () => `push!(${named("list")}, ${of("number")})`],
    [2, () => `${named("table")}[${choose.pick(KEYS)}] ${choose.pick(["=", "+="])} ${of("number")}`],
    [2, () => `for item in copy(${of("list", 1)}); ${named("number")} += ${of("callable")}(item); end`],
  ]);
  return [`try ${action} catch e; caught(e) end`];
}

/** Methods on random pairs of types, some of which are ambiguous. */
function ownMethods(choose, name) {
  const pairs = Array.from({ length: 4 }, () => `::${choose.pick(PARAMETER_TYPES)}, ::${choose.pick(PARAMETER_TYPES)}`);
  return [...new Set(["::Any, ::Any", ...pairs])].map((pair) => `${name}(${pair}) = ${choose.pick(NUMBERS)}`);
}

/** `paths` collects the parts that could still be pruned. */
export function generate(seed, pruned = new Set(), paths = []) {
  const choose = new Choices(seed, pruned, paths);
  const own = { name: `own${seed}`, kind: "own" };
  const variables = Object.keys(SORTS).map((kind) => ({ name: `a_${kind}`, kind }));
  const body = [
    ...variables.map(({ name, kind }) => `${name} = ${SORTS[kind].simplest(choose)}`),
    ...Array.from({ length: 8 }, () => statement(choose.part(), [own, ...variables])).flat(),
    ...variables.filter(() => !choose.part().isPruned).map(({ name }) => `out(${name})`),
  ];
  return [
    ...ownMethods(choose, own.name),
    `function program${seed}()`,
    ...body.map((line) => `    ${line}`),
    "end",
    `program${seed}()`,
    "",
  ].join("\n");
}
