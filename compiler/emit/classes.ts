/**
 * The class of a concrete type. A mutable one keeps each 64-bit word as two small integers, behind accessors, so that
 * setting the state of a random generator allocates no bigint.
 */
import type * as t from "@babel/types";
import { layoutOf } from "../../runtime/layout.ts";
import { type DataType, Kind } from "../../runtime/types/index.ts";
import type { RuntimeName } from "../intrinsics/primitive.ts";
import { isWord, joined } from "../intrinsics/words.ts";
import * as js from "./js.ts";

type Runtime = (name: RuntimeName) => js.Expression;

function accessors(name: string, type: DataType, runtime: Runtime): t.ClassMethod[] {
  const halves = ["low", "high"].map((half) => js.member({ type: "ThisExpression" }, `$${name}$${half}`));
  const method = (kind: "get" | "set", params: t.Identifier[], body: js.Statement[]): t.ClassMethod => ({
    type: "ClassMethod",
    kind,
    key: js.id(name),
    params,
    body: js.block(body),
    computed: false,
    static: false,
    generator: false,
    async: false,
  });
  const stores = [
    js.assign(js.index(runtime("signed64"), 0), js.id("word")),
    ...halves.map((half, index) => js.assign(half, js.index(runtime("halves64"), index))),
  ];
  return [
    method("get", [], [{ type: "ReturnStatement", argument: joined(type, halves[1], halves[0]) }]),
    method("set", [js.id("word")], stores.map(js.statement)),
  ];
}

export function classFor(name: string, type: DataType, runtime: Runtime): t.ClassDeclaration {
  const { slots } = layoutOf(type);
  const declared = js.classOfSlots(
    name,
    slots.map((slot) => slot.name),
  );
  for (const slot of type.name.kind === Kind.Mutable ? slots : [])
    if (isWord(slot.type)) declared.body.body.push(...accessors(slot.name, slot.type as DataType, runtime));
  return declared;
}
