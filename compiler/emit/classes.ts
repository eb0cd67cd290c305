/**
 * The class of a concrete type. A mutable one keeps each 64-bit word as two small integers, behind accessors, so that
 * setting the state of a random generator allocates no bigint.
 */
import type * as t from "@babel/types";
import { layoutOf, shortSlotName } from "../../runtime/layout.ts";
import { type DataType, Kind } from "../../runtime/types/index.ts";
import type { RuntimeName } from "../ir/compiled.ts";
import { isWord } from "../ir/integers.ts";
import * as js from "./js.ts";
import { joined } from "./primitives/words.ts";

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

export function classFor(name: string, type: DataType, runtime: Runtime, short: boolean): js.Statement {
  const { slots } = layoutOf(type);
  const names = slots.map((slot, index) => (short ? shortSlotName(index) : slot.name));
  const declared = js.classOfSlots(name, names);
  const members = declared.body.body;
  slots.forEach((slot, index) => {
    if (type.name.kind === Kind.Mutable && isWord(slot.type))
      members.push(...accessors(names[index], slot.type as DataType, runtime));
  });
  // V8 checks at each use that a declared class has not been replaced.
  if (!short || members.length > 1) return js.declare("const", name, { type: "ClassExpression", body: declared.body });
  // A constructor alone is shorter as a function.
  const { params, body } = members[0] as t.ClassMethod;
  return { ...js.functionDeclaration(name, [], body.body), params: params as t.Identifier[] };
}
