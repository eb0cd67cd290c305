/** For the runtime whose types are fixed: puts each export of `fixed.ts` in the place of its namesake. */
import { join, relative } from "node:path";
import ts from "typescript";
import { declarationsIn, FIXED } from "./sources.mjs";

const exportsOf = (file) =>
  declarationsIn(file)
    .filter((declaration) => ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Export)
    .map(({ name }) => name.getText());

/** The names that have a stand-in, by their file. */
function replacedNames({ files }) {
  const standIns = new Set(exportsOf(files.get(FIXED)));
  const replaced = new Map();
  for (const [path, file] of files) {
    const names = exportsOf(file).filter((name) => standIns.has(name));
    if (names.length && path !== FIXED) replaced.set(path, names);
  }
  return replaced;
}

export function withStandIns(root, sources) {
  const replaced = replacedNames(sources);
  const inRoot = (path) => relative(root, path).replaceAll("\\", "/");
  return {
    name: "stand-ins",
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /\.ts$/, namespace: "file" }, ({ path, resolveDir, importer }) => {
        const file = inRoot(join(resolveDir, path));
        return replaced.has(file) && inRoot(importer) !== FIXED ? { path: file, namespace: "replaced" } : undefined;
      });
      onLoad({ filter: /./, namespace: "replaced" }, ({ path }) => ({
        contents: `export * from "./${path}"; export { ${replaced.get(path)} } from "./${FIXED}";`,
        resolveDir: root,
      }));
    },
  };
}
