/** Expressions of a given type. A scope lists `{ name, kind, type }` for each variable in sight. */
import { FLOATS, floatType, integerType, literal, numberType } from "./values.mjs";

export function variable(choose, scope, kinds, type) {
  const found = scope.filter((each) => kinds.split(" ").includes(each.kind) && (!type || each.type === type));
  return found.length ? choose.pick(found) : undefined;
}

/** An index that is mostly within bounds. */
export function index(choose, scope, name) {
  const counter = variable(choose, scope, "counter")?.name;
  return choose.oneOf([
    [4, () => counter],
    [1, () => counter && `${counter} ${choose.pick(["+", "-"])} 1`],
    [3, () => choose.pick(["1", "2", "end"])],
    [3, () => `mod1(${expression(choose.part(), scope, "Int64", 1)}, length(${name}))`],
  ]);
}

export const column = (choose, scope, otherwise) => variable(choose, scope, "counter")?.name ?? otherwise;

function integerForms(choose, type, of) {
  const binary = (operators) => `(${of(type)} ${choose.pick(operators)} ${of(type)})`;
  const divisor = () =>
    choose.chance(0.5) ? literal(choose, type) : choose.chance(0.8) ? `(${of(type)} | one(${type}))` : of(type);
  const count = () =>
    choose.chance(0.7) ? choose.pick([0, 1, 3, 7, 13, 17, 31, 32, 33, 53, 63, 64, 65, -1]) : `(${of("Int64")} % 70)`;
  const wide = () => choose.pick(["Int64", "UInt64", "Int32", "UInt8"]);
  return [
    [14, () => binary(["+", "-", "*"])],
    [5, () => binary(["&", "|", "⊻"])],
    [5, () => `${choose.pick(["div", "rem", "mod", "fld", "cld"])}(${of(type)}, ${divisor()})`],
    [2, () => `${choose.pick(["rem", "mod"])}(${of(type)} * ${of(type)}, ${divisor()})`],
    [5, () => `(${of(type)} ${choose.pick(["<<", ">>", ">>>"])} ${count()})`],
    [3, () => `${choose.pick(["-", "~", "abs", "sign"])}(${of(type)})`],
    [2, () => `${choose.pick(["min", "max"])}(${of(type)}, ${of(type)})`],
    [1, () => `(${of(type)}^${choose.pick([0, 2, 3, 7, "opaque(5)"])})`],
    [4, () => `(${of(integerType(choose))} % ${type})`],
    [
      2,
      () => `((${of(integerType(choose))} ${choose.pick(["+", "-", "*", "&"])} ${of(integerType(choose))}) % ${type})`,
    ],
    [2, () => `(${choose.pick(["div", "rem", "mod"])}(${of(wide())}, ${of(wide())} | true) % ${type})`],
    [1, () => `${type}(${of(choose.chance(0.5) ? "Bool" : numberType(choose))})`],
    [1, () => `${choose.pick(["trunc", "floor", "round"])}(${type}, ${of("Float64")})`],
    [
      1,
      () => `(${choose.pick(["count_ones", "leading_zeros", "trailing_zeros"])}(${of(integerType(choose))}) % ${type})`,
    ],
    [1, () => `bitrotate(${of(type)}, ${count()})`],
  ];
}

function floatForms(choose, type, of) {
  return [
    [12, () => `(${of(type)} ${choose.pick(["+", "-", "*", "/"])} ${of(type)})`],
    [3, () => `(${of(type)} ${choose.pick(["+", "*", "/"])} ${of(integerType(choose))})`],
    [
      4,
      () =>
        `${choose.pick(["-", "abs", "floor", "ceil", "round", "trunc", "sign", "sqrt ∘ abs"].map((name) => `(${name})`))}(${of(type)})`,
    ],
    [2, () => `${choose.pick(["min", "max", "rem"])}(${of(type)}, ${of(type)})`],
    [4, () => `${type}(${of(numberType(choose))})`],
    [1, () => `(${of(type)}^2)`],
  ];
}

function booleanForms(choose, of) {
  const type = numberType(choose);
  const other = choose.chance(0.7) ? type : numberType(choose);
  return [
    [12, () => `(${of(type)} ${choose.pick(["<", "<=", "==", "!=", ">", ">="])} ${of(other)})`],
    [2, () => `${choose.pick(["isequal", "isless"])}(${of(type)}, ${of(other)})`],
    [1, () => `(${of(integerType(choose))} === ${of(integerType(choose))})`],
    [2, () => `(${of(type)} < ${of(type)} <= ${of(type)}${choose.chance(0.3) ? ` != ${of(type)}` : ""})`],
    [4, () => `(${of("Bool")} ${choose.pick(["&&", "||", "&", "⊻"])} ${of("Bool")})`],
    [1, () => `!(${of("Bool")})`],
    [2, () => `${choose.pick(["isodd", "iszero"])}(${of(integerType(choose))})`],
    [1, () => `${choose.pick(["isnan", "isfinite", "isinteger"])}(${of(floatType(choose))})`],
  ];
}

/** Those that read variables, call functions or have effects. */
function generalForms(choose, scope, type, of) {
  const using = (kinds, make, wanted = type) => {
    const found = variable(choose, scope, kinds, wanted);
    return found && make(found.name, found);
  };
  const counted = (kinds, make) => type === "Int64" && using(kinds, make, null);
  return [
    [2, () => `(${of("Bool")} ? ${of(type)} : ${of(type)})`],
    [1, () => `ifelse(${of("Bool")}, ${of(type)}, ${of(type)})`],
    [2, () => `trace(${choose.below(10)}, ${of(type)})`],
    [2, () => `opaque(${of(type)})`],
    [1, () => `either(${of(type)}${choose.pick([",", ";"])} other = ${of(type)}, swap = ${of("Bool")})`],
    [1, () => `(${of(type)}, ${of(type)})[${choose.pick(["1", "2", `1 + ${of("Bool")}`])}]`],
    [1, () => `Two(${of(numberType(choose))}, ${of(type)}).b`],
    [2, () => using("number", (name) => `(${name} = ${of(type)}; ${name})`)],
    [6, () => using("fixed growing", (name) => `${name}[${index(choose, scope, name)}]`)],
    [2, () => using("matrix", (name) => `${name}[${choose.pick(["1", "2", "end"])}, ${column(choose, scope, 1)}]`)],
    [3, () => using("records", (name) => `${name}[${index(choose, scope, name)}].a`)],
    [3, () => using("two", (name) => `${name}.a`)],
    [3, () => using("cell", (name) => `${name}.value`)],
    [5, () => using("function", (name, { takes }) => `${name}(${takes.map(of).join(", ")})`)],
    [3, () => using("maybe", (name) => `(${name} isa ${type} ? ${name} : ${of(type)})`)],
    [2, () => using("table", (name) => `get(${name}, ${of("Int64")}, ${of(type)})`)],
    [
      1,
      () => type.endsWith("Int64") && using("fixed growing", (name) => `${choose.pick(["sum", "maximum"])}(${name})`),
    ],
    [1, () => counted("growing table records", (name) => `length(${name})`)],
    [
      2,
      () =>
        counted("maybe", (name) =>
          choose.pick([`kind(${name})`, `kind(something(${name}, 1), ${of(numberType(choose))})`]),
        ),
    ],
  ];
}

export function expression(choose, scope, type, depth) {
  if (choose.isPruned) return type === "Bool" ? "true" : `one(${type})`;
  if (depth <= 0 || choose.chance(0.1)) {
    const found = choose.chance(0.7) && variable(choose, scope, "number counter global", type);
    return found ? found.name : literal(choose, type);
  }
  const of = (wanted) => expression(choose.part(), scope, wanted, depth - 1);
  const own =
    type === "Bool" ? booleanForms(choose, of) : (FLOATS.includes(type) ? floatForms : integerForms)(choose, type, of);
  return choose.oneOf([...own, ...generalForms(choose, scope, type, of)]);
}
