/** Builds the runtime in its forms, and writes down what each of its exports asks of a type. */
import { readFileSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { parse } from "@babel/parser";
import { isReferenced, traverse } from "@babel/types";
import { build } from "esbuild";

const FIXED = "runtime/types/fixed.ts";

/** The functions for which `FIXED` has a stand-in, by their file. */
const REPLACED = {
  "runtime/types/declare.ts": ["dataType", "declareType"],
  "runtime/types/construct.ts": ["concreteTuple", "typeType", "fieldTypesOf", "declarationOf"],
  "runtime/types/show.ts": ["showType"],
  "runtime/types/subtype.ts": ["typesEqual"],
  "runtime/types/type-of.ts": ["isaKnown"],
};

/** The parts of a type that a fixed one lacks, or has only for the sake of the functions in `KNOWN_NEEDS`. */
const OMITTED_PARTS =
  `constFields fieldNames fieldTypes free id initialized members module parameters supertype variable
  variables visible wrapper`.split(/\s+/);

/** What looks into types, and yet is right on fixed ones. The needs are those of `compiler/link/write/type-needs.ts`. */
const KNOWN_NEEDS = {
  showType: ["texts"],
  methodErrorMessage: ["texts", "layouts"],
  layoutOf: ["layouts"],
  fieldNamesOf: ["layouts"],
  fieldIndex: ["layouts"],
  singletonOf: ["layouts"],
  elementTypeOf: ["layouts"],
  newArray: ["layouts"],
  concreteTuple: ["layouts", "tuples"],
  typeType: ["layouts", "tuples"],
  dispatchTypeOf: ["layouts", "tuples"],
  declarationOf: ["declarations"],
  classFor: ["declarations", "tags"],
  typeOf: ["tags"],
  isaKnown: ["tags"],
  // These make the builtin types.
  declareType: [],
  typeNamed: [],
  declareTuple: [],
  declareKind: [],
  plain: [],
  struct: [],
};

const withStandIns = (root) => ({
  name: "stand-ins",
  setup({ onResolve, onLoad }) {
    const inRoot = (path) => relative(root, path).replaceAll("\\", "/");
    onResolve({ filter: /\.ts$/, namespace: "file" }, ({ path, resolveDir, importer }) => {
      const file = inRoot(join(resolveDir, path));
      return file in REPLACED && inRoot(importer) !== FIXED ? { path: file, namespace: "replaced" } : undefined;
    });
    onLoad({ filter: /./, namespace: "replaced" }, ({ path }) => ({
      contents: `export * from "./${path}"; export { ${REPLACED[path]} } from "./${FIXED}";`,
      resolveDir: root,
    }));
  },
});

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
function needsOfExports(code) {
  const { body } = parse(code, { sourceType: "module" }).program;
  const declarations = body.flatMap((statement) => statement.declarations ?? statement).filter(({ id }) => id);
  const uses = new Map(declarations.map((declaration) => [declaration.id.name, usesOf(declaration)]));
  const locals = new Map(
    body.flatMap(({ specifiers = [] }) => specifiers.map(({ exported, local }) => [exported.name, local.name])),
  );
  const known = new Map(Object.entries(KNOWN_NEEDS).map(([name, needs]) => [locals.get(name) ?? name, needs]));
  const table = { tags: [], texts: [], layouts: [], tuples: [], declarations: [], algebra: [] };
  for (const [exported, local] of locals) {
    const [reached, needs] = [new Set([local]), new Set()];
    for (const name of reached) {
      for (const need of known.get(name) ?? []) needs.add(need);
      if (known.has(name)) continue;
      const { names, properties } = uses.get(name);
      const opensWhere = names.has("UnionAll") && properties.has("body");
      if (opensWhere || OMITTED_PARTS.some((part) => properties.has(part))) needs.add("algebra");
      if (properties.has("$type")) needs.add("tags");
      for (const other of names) if (uses.has(other)) reached.add(other);
    }
    for (const need of needs) table[need].push(exported);
  }
  return table;
}

export async function buildRuntime(common) {
  const root = common.absWorkingDir;
  const whole = { ...common, entryPoints: ["runtime/bundle.ts"] };
  const fixedEntry = `export * from "./runtime/bundle.ts"; export * from "./${FIXED}";`;
  await Promise.all([
    build({ ...whole, format: "esm", outfile: "dist/runtime.js" }),
    build({ ...whole, format: "cjs", minifyWhitespace: true, outfile: "dist/runtime.cjs" }),
    build({
      ...common,
      stdin: { contents: fixedEntry, resolveDir: root },
      format: "esm",
      plugins: [withStandIns(root)],
      outfile: "dist/runtime-fixed.js",
    }),
  ]);
  const table = needsOfExports(readFileSync(join(root, "dist/runtime-fixed.js"), "utf8"));
  writeFileSync(
    join(root, "compiler/link/write/type-needs.generated.ts"),
    `// Generated by scripts/runtime.mjs.\nexport const exportsByNeed = ${JSON.stringify(table)};\n`,
  );
}
