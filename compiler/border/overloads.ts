/** Merges a function's signatures into the overloads that TypeScript is told of. */
import * as T from "../../runtime/types/index.ts";
import { DataType, type Type } from "../../runtime/types/index.ts";
import { decodeUtf8 } from "../../runtime/utf8.ts";
import { identifierFrom, Names } from "../emit/names.ts";
import { isLeaf } from "../ir/lattice.ts";
import type { Method } from "../program/method.ts";
import { parameterNames } from "./entry.ts";
import { BorderLibrary } from "./library.ts";
import { declaredTypes, type Signature } from "./signatures.ts";
import { type Alternatives, arrayOf, propertyKey, TypeScriptTypes, union } from "./typescript.ts";
import { isFruitless } from "./verdicts.ts";

interface Overload {
  readonly signature: Signature;
  readonly parameters: Alternatives[];
  readonly options: string | undefined;
  readonly result: Alternatives;
}

export class Overloads {
  constructor(
    private readonly library: BorderLibrary,
    private readonly types: TypeScriptTypes,
  ) {}

  private overloadOf(signature: Signature): Overload {
    const { method, via, keywords, call } = signature;
    const declared = declaredTypes(method);
    const parameters = via.map((type, index) =>
      method.open && index === via.length - 1
        ? this.types.incoming((T.unwrap(this.library.resultOf(type)) as DataType).parameters[0] as Type)
        : this.types.incoming(type, !isLeaf(declared[index])),
    );
    const each = keywords?.each.map(
      ({ name, type, required }) =>
        `${propertyKey(decodeUtf8(name))}${required ? "" : "?"}: ${union(this.types.incoming(type))}`,
    );
    const options = each && `{ ${[...each, ...(keywords?.open ? ["[other: string]: unknown"] : [])].join("; ")} }`;
    return { signature, parameters, options, result: this.types.outgoing(call.result.type) };
  }

  /** The signatures that are worth an overload of their own. */
  private described(signatures: readonly Signature[]): Signature[] {
    return signatures.filter(({ method, via, keywords, call }) => {
      const siblings = signatures.filter((other) => other.method === method);
      const declared = declaredTypes(method);
      // These only take what their siblings cannot hold, or what Julia gave out before.
      const spare = via.some(
        (type, index) =>
          (type === T.BigIntType && !isLeaf(declared[index])) ||
          (type instanceof T.UnionAll && siblings.some((other) => isLeaf(other.via[index]))),
      );
      const required = siblings.some((other) => other.keywords?.each.some((keyword) => keyword.required));
      const fails = isFruitless(call) && siblings.some((other) => !isFruitless(other.call));
      return !spare && !fails && (keywords || !required);
    });
  }

  of(signatures: readonly Signature[]): { method: Method; parameters: string; result: string }[] {
    const all = this.described(signatures).map((signature) => this.overloadOf(signature));
    const alike = (a: Overload, b: Overload): boolean =>
      a.parameters.length === b.parameters.length &&
      (a.options === undefined) === (b.options === undefined) &&
      b.signature.handicap <= a.signature.handicap &&
      a.parameters.every((types, index) =>
        a.signature.method === b.signature.method
          ? types[0] === b.parameters[index][0]
          : types.some((type) => b.parameters[index].includes(type)),
      );
    const written = all.map((overload) => {
      const { method, keywords } = overload.signature;
      const group = all.filter((other) => alike(overload, other));
      const own = group.filter((other) => other.signature.method === method);
      const names = new Names();
      const parameters = overload.parameters.map((_, index, each) => {
        const name = names.fresh(identifierFrom(parameterNames(method)[index] ?? "") || "arg");
        const types = own.flatMap((other) => other.parameters[index]);
        return method.open && index === each.length - 1
          ? `...${name}: ${keywords ? `[...${arrayOf(types)}, ${overload.options}]` : arrayOf(types)}`
          : `${name}: ${union(types)}`;
      });
      if (keywords && !method.open) parameters.push(`${names.fresh("keywords")}: ${overload.options}`);
      return { method, parameters: parameters.join(", "), result: union(group.flatMap(({ result }) => result)) };
    });
    return written.filter(
      (a, index) => written.findIndex((b) => b.method === a.method && b.parameters === a.parameters) === index,
    );
  }
}
