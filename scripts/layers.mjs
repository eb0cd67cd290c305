/** The order of the folders of compiler/, and the lint rule that keeps to it. */
import { dirname, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";

/** Each imports only from those before it, types included. */
export const LAYERS = [
  "errors",
  "ir",
  "syntax",
  "expand",
  "lower",
  "packages",
  "program",
  "infer",
  "optimize",
  "emit",
  "jit",
  "border",
  "toplevel",
  "image",
  "link",
  "session",
  "bundle",
  "pipeline.ts",
  "host",
  "plugins",
  "index.ts",
];

const COMPILER = fileURLToPath(new URL("../compiler", import.meta.url));

/** ".." for a file outside the compiler. */
const layerOf = (file) => relative(COMPILER, file).split(sep)[0];

export const layerOrder = {
  meta: {
    type: "problem",
    messages: {
      unlisted: "Give {{layer}} a place in the list in scripts/layers.mjs.",
      upwards: "{{layer}} comes before {{imported}} in scripts/layers.mjs. To call up, declare an interface.",
    },
  },
  create(context) {
    const layer = layerOf(context.filename);
    if (!LAYERS.includes(layer)) {
      return { Program: (node) => context.report({ node, messageId: "unlisted", data: { layer } }) };
    }

    function check({ source }) {
      if (typeof source?.value !== "string" || !source.value.startsWith(".")) return;
      const imported = layerOf(resolve(dirname(context.filename), source.value));
      if (LAYERS.indexOf(imported) > LAYERS.indexOf(layer)) {
        context.report({ node: source, messageId: "upwards", data: { layer, imported } });
      }
    }
    return { "ImportDeclaration, ImportExpression, TSImportType, ExportNamedDeclaration, ExportAllDeclaration": check };
  },
};
