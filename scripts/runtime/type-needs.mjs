/**
 * Finds what each export of the runtime asks of types. The needs are those of `compiler/link/write/type-needs.ts`.
 *
 * Code that reads a part which fixed types lack needs their whole algebra. A function that looks into types, and yet is
 * right on fixed ones, says what it does need in its comment, as in `@asks layouts tuples`.
 */
import { parse } from "@babel/parser";
import { isReferenced, traverse } from "@babel/types";
import ts from "typescript";
import { declarationsIn, fieldsIn, FIXED, forEachNode } from "./sources.mjs";

function declaredNeeds({ files }) {
  const declared = new Map();
  for (const declaration of [...files.values()].flatMap(declarationsIn)) {
    const tag = ts.getJSDocTags(declaration).find(({ tagName }) => tagName.text === "asks");
    if (tag) declared.set(declaration.name.text, tag.comment === "nothing" ? [] : tag.comment.split(" "));
  }
  return declared;
}

/** Every field of the objects that types are made of, save those in `FixedPart`. */
function omittedParts({ files }) {
  const parts = new Set(fieldsIn(files.get("runtime/types/model.ts")).map(({ name }) => name.text));
  const kept = files.get(FIXED).statements.find(({ name }) => name?.text === "FixedPart");
  forEachNode(kept, (node) => ts.isStringLiteral(node) && parts.delete(node.text));
  return [...parts];
}

/** The names that a declaration refers to, and the properties that it reads of other objects. */
function usesOf(declaration) {
  const uses = { names: new Set(), properties: new Set() };
  traverse(declaration, (node, ancestors) => {
    const [grandparent, parent] = [ancestors.at(-2)?.node, ancestors.at(-1)?.node];
    if (node.type === "StringLiteral" && parent.operator === "in") uses.properties.add(node.value);
    if (node.type !== "Identifier") return;
    const isRead =
      parent.property === node
        ? parent.object.type !== "ThisExpression"
        : parent.key === node && grandparent.type === "ObjectPattern";
    if (isRead) uses.properties.add(node.name);
    else if (isReferenced(node, parent, grandparent)) uses.names.add(node.name);
  });
  return uses;
}

/** Each need with the exports that have it. In esbuild's output no local hides a top-level name. */
export function needsOfExports(code, sources) {
  const omitted = omittedParts(sources);
  const { body } = parse(code, { sourceType: "module" }).program;
  const declarations = body.flatMap((statement) => statement.declarations ?? statement).filter(({ id }) => id);
  const uses = new Map(declarations.map((declaration) => [declaration.id.name, usesOf(declaration)]));
  const locals = new Map(
    body.flatMap(({ specifiers = [] }) => specifiers.map(({ exported, local }) => [exported.name, local.name])),
  );
  const known = new Map([...declaredNeeds(sources)].map(([name, needs]) => [locals.get(name) ?? name, needs]));
  const table = { tags: [], texts: [], layouts: [], tuples: [], declarations: [], algebra: [] };
  for (const [exported, local] of locals) {
    const [reached, needs] = [new Set([local]), new Set()];
    for (const name of reached) {
      for (const need of known.get(name) ?? []) needs.add(need);
      if (known.has(name)) continue;
      const { names, properties } = uses.get(name);
      const opensWhere = names.has("UnionAll") && properties.has("body");
      if (opensWhere || omitted.some((part) => properties.has(part))) needs.add("algebra");
      if (properties.has("$type")) needs.add("tags");
      for (const other of names) if (uses.has(other)) reached.add(other);
    }
    for (const need of needs) table[need].push(exported);
  }
  return table;
}
