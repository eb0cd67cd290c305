/** Whole programs. Each prints as it goes, and ends whatever it computes. */
import { Choices } from "./choices.mjs";
import { column, expression, index, variable } from "./expressions.mjs";
import { literal, numberType } from "./values.mjs";

export { PRELUDE } from "./values.mjs";

const indent = (lines) => lines.map((line) => `    ${line}`);

class Writer {
  constructor(types) {
    this.types = types;
  }

  name(choose, hint) {
    // By its path, so that pruning one statement renames nothing in the others.
    return `${hint}${choose.seed % 9973}_${choose.path.split("/").length}`;
  }

  /** Adds a variable to `scope`. It stays where it is pruned, since what follows may use it. */
  declaration(choose, scope, { depth }) {
    const type = choose.pick(this.types);
    const of = (wanted = type, inner = scope, size = 1) => expression(choose.part(), inner, wanted, size);
    const items = (count, make = of) => Array.from({ length: count }, () => make()).join(", ");
    const name = this.name(choose, "v");
    const declare = (kind, value, more = {}) => (scope.push({ name, kind, type, ...more }), [`${name} = ${value}`]);
    const derived = (kinds, make) => {
      const found = variable(choose, scope, kinds);
      return found && make(found.name, { type: found.type }, found.kind);
    };
    return choose.oneOf([
      [8, () => declare("number", of(type, scope, 2))],
      [3, () => declare("growing", `${type}[${items(3)}]`)],
      [3, () => declare("fixed", choose.pick([`[${items(4)}]`, `fill(${of()}, 5)`, `[${of()} for _ in 1:4]`]))],
      [1, () => declare("matrix", `[${of()} ${of()} ${of()}; ${of()} ${of()} ${of()}]`)],
      [2, () => declare("records", `[${items(3, () => `Two(${of()}, ${of("Int64")})`)}]`)],
      [1, () => declare("table", `Dict{Int64,${type}}(${of("Int64")} => ${of()})`)],
      [1, () => declare("two", `Two(${of()}, ${of("Float64")})`)],
      [2, () => declare("cell", `Cell(${of()})`)],
      [2, () => declare("maybe", `${of("Bool")} ? ${of()} : ${choose.pick(["nothing", "0.5"])}`)],
      [
        3,
        () =>
          derived("growing fixed cell records", (other, same, kind) =>
            declare(kind, choose.pick([other, `opaque(${other})`]), same),
          ),
      ],
      [
        3,
        () =>
          derived("fixed", (other, same) =>
            declare(
              "fixed",
              choose.pick([
                `view(${other}, 2:length(${other}))`,
                `view(${other}, length(${other}):-1:1)`,
                `${other} .+ ${other}[1]`,
              ]),
              same,
            ),
          ),
      ],
      [
        2,
        () =>
          derived("matrix", (other, same) =>
            declare("fixed", choose.pick([`vec(${other})`, `view(${other}, 2, :)`, `view(${other}, :, 2)`]), same),
          ),
      ],
      [
        3,
        () => {
          if (depth <= 0) return undefined;
          const parameter = { name: this.name(choose, "p"), kind: "number", type: choose.pick(this.types) };
          const inner = [...scope, parameter];
          const body = this.block(choose.part(), inner, { depth: depth - 1, returns: type }, 2);
          const result = of(type, inner, 2);
          const [head] = declare("function", `function (${parameter.name})`, { takes: [parameter.type] });
          return [head, ...indent([...body, result]), "end"];
        },
      ],
    ]);
  }

  changes(choose, scope) {
    const of = (type, size = 2) => expression(choose.part(), scope, type, size);
    const on = (kinds, make) => () => {
      const found = variable(choose, scope, kinds);
      return found && [make(found.name, found.type)];
    };
    const operator = () => choose.pick(["=", "+=", "-=", "*="]);
    const same = (kinds, type) => variable(choose, scope, kinds, type).name;
    return [
      [10, on("number", (name, type) => `${name} ${operator()} ${of(type, 3)}`)],
      [2, on("global", (name, type) => `${name} = ${of(type)}`)],
      [1, on("number", (name, type) => `${name}, ${same("number", type)} = ${of(type, 1)}, ${name}`)],
      [
        2,
        on("fixed growing", (name, type) => {
          const other = variable(choose, scope, "number", "Int64").name;
          return `${name}[mod1(${other}, length(${name}))], ${other} = ${of(type, 1)}, ${of("Int64", 0)}`;
        }),
      ],
      [6, on("fixed growing", (name, type) => `${name}[${index(choose, scope, name)}] ${operator()} ${of(type)}`)],
      [
        2,
        on(
          "matrix",
          (name, type) => `${name}[${choose.pick([1, 2])}, ${column(choose, scope, 3)}] ${operator()} ${of(type)}`,
        ),
      ],
      [4, on("growing", (name, type) => `${choose.pick(["push!", "push!", "pushfirst!"])}(${name}, ${of(type)})`)],
      [2, on("growing records", (name) => `isempty(${name}) || out(${choose.pick(["pop!", "popfirst!"])}(${name}))`)],
      [1, on("growing", (name, type) => `length(${name}) < 20 && append!(${name}, copy(${same("growing", type)}))`)],
      [
        2,
        on(
          "fixed",
          (name, type) =>
            `${name} .${operator()} ${choose.pick([of(type, 1), `view(${name}, length(${name}):-1:1)`, `${name} .* ${of(type, 1)}`])}`,
        ),
      ],
      [1, on("fixed growing", (name) => `${choose.pick(["reverse!", "sort!"])}(${name})`)],
      [
        3,
        on(
          "records",
          (name, type) =>
            choose.pick([`push!(${name}, `, `(${name}[${index(choose, scope, name)}] = `]) +
            `Two(${of(type)}, ${of("Int64")}))`,
        ),
      ],
      [
        3,
        on("table", (name, type) =>
          choose.pick([`${name}[${of("Int64", 1)}] = ${of(type)}`, `delete!(${name}, ${of("Int64", 1)})`]),
        ),
      ],
      [2, on("two", (name, type) => `${name} = Two(${of(type)}, ${name}.b + 1)`)],
      [3, on("cell", (name, type) => `${name}.value ${operator()} ${of(type)}`)],
      [3, on("maybe", (name, type) => `${name} = ${choose.pick(["nothing", of(type), of("Float64"), of("Int64")])}`)],
      [1, () => [`foreach(out ∘ weigh, Shape[Line(${of("Int64")}), Dot(), Disc(${of("Float64")})])`]],
      [
        8,
        () => [
          `out(${of(choose.chance(0.2) ? "Bool" : choose.chance(0.7) ? choose.pick(this.types) : numberType(choose), 3)})`,
        ],
      ],
    ];
  }

  loop(choose, scope, context) {
    const name = this.name(choose, "i");
    const start = `${name}_from`;
    const array = variable(choose, scope, "fixed growing records")?.name;
    const [kind, ...head] = choose.oneOf([
      [4, () => ["counter", `for ${name} in ${choose.pick(["1:3", "1:opaque(3)", "3:-1:1", "0:2:4", "1:0"])}`]],
      [
        3,
        () =>
          array && [
            "counter",
            `for ${name} in ${choose.pick([`eachindex(${array})`, `1:length(${array})`])}`,
            `    ${name} > 5 && break`,
          ],
      ],
      [
        2,
        () => [
          "counter",
          `${start} = min(${expression(choose.part(), scope, "Int64", 1)}, typemax(Int64) - 2)`,
          `for ${name} in ${start}:${start}+2`,
        ],
      ],
      [2, () => ["counter", `${name} = 0`, `while ${name} < 3`, `    ${name} += 1`]],
    ]);
    const inner = [...scope, { name, kind, type: "Int64" }];
    return [...head, ...indent(this.block(choose.part(), inner, { ...context, inLoop: true }, 3)), "end"];
  }

  statement(choose, scope, context) {
    if (choose.isPruned) return [];
    const inner = { ...context, depth: context.depth - 1 };
    const test = () => expression(choose.part(), scope, "Bool", 2);
    const body = (size, within = inner) => indent(this.block(choose.part(), [...scope], within, size));
    const nested = (make) => () => context.depth > 0 && make();
    const cleanup = () => ["finally", ...body(1, { depth: 0 })];
    return choose.oneOf([
      ...this.changes(choose, scope),
      [8, nested(() => [`if ${test()}`, ...body(2), ...(choose.chance(0.5) ? ["else", ...body(2)] : []), "end"])],
      [12, nested(() => this.loop(choose, scope, inner))],
      [
        6,
        nested(() => [
          "try",
          ...body(3),
          "catch e",
          "    caught(e)",
          ...body(1),
          ...(choose.chance(0.3) ? cleanup() : []),
          "end",
        ]),
      ],
      [2, nested(() => ["try", ...body(2), ...cleanup(), "end"])],
      [3, () => context.inLoop && [`${test()} && ${choose.pick(["break", "continue"])}`]],
      [1, () => context.returns && [`${test()} && return ${expression(choose.part(), scope, context.returns, 1)}`]],
    ]);
  }

  block(choose, scope, context, size) {
    const lines = [];
    for (let count = choose.isPruned ? 0 : 1 + choose.below(size); count > 0; count--) {
      lines.push(
        ...(choose.chance(0.2)
          ? this.declaration(choose.part(), scope, context)
          : this.statement(choose.part(), scope, context)),
      );
    }
    return lines;
  }
}

/** `paths` collects the parts that could still be pruned. */
export function generate(seed, pruned = new Set(), paths = []) {
  const choose = new Choices(seed, pruned, paths);
  // A few types for each program, so that its variables meet.
  const types = [numberType(choose), numberType(choose), "Int64"];
  const writer = new Writer(types);
  const parameters = types.map((type, place) => ({ name: `a${place}`, kind: "number", type }));
  const shared = { name: `shared${seed}`, kind: "global", type: types[0] };
  const scope = [...parameters, shared];
  const declared = Array.from({ length: 3 }, () => writer.declaration(choose.part(), scope, { depth: 1 })).flat();
  const body = Array.from({ length: 4 }, () => writer.statement(choose.part(), scope, { depth: 2 })).flat();
  const shown = scope.flatMap(({ name, kind }) => {
    if (choose.part().isPruned || kind === "function") return [];
    return `out(${kind === "cell" ? `${name}.value` : kind === "table" ? `sort(collect(keys(${name})))` : name})`;
  });
  const calls = Array.from(
    { length: 2 },
    () =>
      `try program${seed}(${types.map((type) => `opaque(${literal(choose, type)})`).join(", ")}) catch e; caught(e) end`,
  );
  return [
    `${shared.name} = ${literal(choose, shared.type)}`,
    `function program${seed}(a0, a1, a2)`,
    ...indent([`global ${shared.name}`, ...declared, ...body, ...shown]),
    "end",
    ...calls.filter(() => !choose.part().isPruned),
    "",
  ].join("\n");
}
