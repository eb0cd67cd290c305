/** Hints for a name that is not defined, and for a call that no method matches. */
import { showParameters } from "../../../runtime/library/signatures.ts";
import { makeTuple } from "../../../runtime/objects.ts";
import * as T from "../../../runtime/types/index.ts";
import { decodeUtf8 } from "../../../runtime/utf8.ts";
import { Base, Main, type Module, symbol } from "../../../runtime/values.ts";
import { factOf } from "../../ir/lattice.ts";
import { argumentTypes, type Method } from "../../program/method.ts";
import { libraryNamesIn, userNamesIn } from "../../program/names.ts";
import type { Program } from "../../program/program.ts";

/** Names from before Julia 1.0, and from other languages, with what to write today. */
const REPLACED = new Map(
  Object.entries({
    linspace: "range(start, stop, length = n)",
    logspace: "10 .^ range(start, stop, length = n)",
    find: "findall",
    repmat: "repeat",
    ind2sub: "CartesianIndices(dims)[i]",
    sub2ind: "LinearIndices(dims)[i, j]",
    Void: "Nothing",
    Associative: "AbstractDict",
    eye: "Matrix(I, n, n)",
    indmax: "argmax",
    indmin: "argmin",
    endof: "lastindex",
    flipdim: "reverse(A, dims = d)",
    squeeze: "dropdims(A, dims = d)",
    "shift!": "popfirst!",
    "unshift!": "pushfirst!",
    srand: "Random.seed!",
    STDOUT: "stdout",
    STDERR: "stderr",
    STDIN: "stdin",
    readstring: "read(io, String)",
    ismatch: "occursin",
    Complex128: "ComplexF64",
    True: "true",
    False: "false",
    None: "nothing",
    null: "nothing",
    len: "length",
    not: "!",
  }),
);

/** The fewest insertions, deletions, changes and swaps that turn one text into the other. */
function distance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, index) => index)];
  for (let i = 1; i <= a.length; i++) {
    const row = (rows[i] = [i]);
    for (let j = 1; j <= b.length; j++) {
      const swapped =
        a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] && i > 1 && j > 1 ? rows[i - 2][j - 2] + 1 : Infinity;
      row[j] = Math.min(
        rows[i - 1][j] + 1,
        row[j - 1] + 1,
        rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]),
        swapped,
      );
    }
  }
  return rows[a.length][b.length];
}

export function hintForName(program: Program, module: Module, name: string): string | undefined {
  const { clash } = program.scopeOf(module).resolve(name, program.world);
  const written = decodeUtf8(name);
  if (clash)
    return `both ${clash.map((owner) => owner.name).join(" and ")} export it: write \`${clash[0].name}.${written}\``;
  const replacement = REPLACED.get(name);
  if (replacement) return `Julia 1 writes \`${replacement}\``;
  const home = [...program.packages.values(), ...program.userModules()].find(
    (other) => other !== Main && other !== module && program.scopeOf(other).exports.has(name),
  );
  if (home) return `write \`using ${home.parent === home ? "" : "."}${decodeUtf8(home.name)}\` first`;
  const names = [...userNamesIn(program, module), ...libraryNamesIn(program, module)];
  const near = names.find(
    (other) => other !== name && name.length > 2 && distance(name.toLowerCase(), other.toLowerCase()) <= 1,
  );
  return near && `did you mean \`${decodeUtf8(near)}\`?`;
}

export function hintForCall(program: Program, callee: T.Type, args: readonly T.Type[]): string | undefined {
  const { value } = factOf(callee);
  if (value === undefined) return undefined;
  const isInteger = (type: T.Type | undefined): boolean => type !== undefined && T.isSubtype(type, T.Integer);
  if (T.isType(value)) {
    const sized = T.isSubtype(value, T.ArrayName.wrapper) && args.length > 0 && args.every(isInteger);
    return sized ? `Julia 1 writes \`${decodeUtf8(T.showType(value))}(undef, …)\`` : undefined;
  }
  const { module, functionName } = T.typeOf(value).name;
  if (functionName === undefined) return undefined;
  const written = decodeUtf8(functionName);
  if (!program.isLibrary(module) && program.scopeOf(Base).exports.has(functionName)) {
    return `this \`${written}\` hides Base's: to add to that instead, write \`import Base: ${written}\` first`;
  }
  const takesDimension = args.length === 2 && T.isSubtype(args[0], T.AbstractArrayName.wrapper) && isInteger(args[1]);
  const keyworded = program.methods.methodsOf([program.methods.keywordCaller, T.Any, callee], program.world);
  const hasDims =
    takesDimension &&
    keyworded.some((method) => method.content.keywords?.some((key) => key === "dims" || key === "..."));
  return hasDims ? `Julia 1 writes \`${written}(A, dims = d)\`` : undefined;
}

const MOST_CANDIDATES = 3;

/** The lines that list the methods which come nearest to taking these arguments. An unknown one is `undefined`. */
export function closestCandidates(program: Program, callee: T.Type, args: readonly (T.Type | undefined)[]): string[] {
  const misfit = ({ signature, heads, open }: Method): number => {
    const declared = argumentTypes(signature, args.length + 1).slice(1);
    const wrong = args.filter(
      (type, index) => type && (open || index < heads.length - 1) && !T.isSubtype(type, declared[index]),
    );
    const extra = args.length + 1 - heads.length;
    return wrong.length + (open && extra > 0 ? 0 : 1.5 * Math.abs(extra));
  };
  const methods = program.methods
    .methodsOf([callee], program.world)
    .filter(({ signature }) => T.mayIntersect(callee, argumentTypes(signature, 1)[0]));
  const ranked = methods.map((method) => ({ method, distance: misfit(method) + Number(method.library) / 4 }));
  const lines = ranked
    .sort((a, b) => a.distance - b.distance)
    .slice(0, MOST_CANDIDATES)
    .map(({ method }) => {
      const { code, module } = method.content;
      const names = makeTuple(code.locals.slice(0, code.parameterCount).map(symbol));
      const place = code.position ? ` ${code.position.file}:${code.position.line}` : "";
      return `  ${decodeUtf8(`${code.name}${showParameters(method.signature, names)} @ ${module.name}`)}${place}`;
    });
  return lines.length ? ["Closest candidates are:", ...lines] : [];
}
