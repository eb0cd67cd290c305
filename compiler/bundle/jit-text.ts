/** The text of a bundle that holds the compiler, with all the source files that its program is seen to need. */
import { Expr } from "../../runtime/expr.ts";
import { nodeFileSystem } from "../../runtime/io.ts";
import type { Value } from "../../runtime/values.ts";
import { writtenExports } from "../border/written-exports.ts";
import { includedPath, itemsOf } from "../expand/forms.ts";
import type { Image } from "../image/read.ts";
import { standaloneTest, type Target } from "../link/target.ts";
import { withPaths } from "../packages/package.ts";
import type { Sources } from "../packages/sources.ts";
import { filesOpenedBy } from "../session/held-files.ts";
import { gatherPackages, packagesNamedIn } from "./jit-packages.ts";
import { exportsText } from "./module-text.ts";

/** Reads the files that a tree includes by name, whether or not the program gets that far. */
function gatherIncluded(tree: Value, file: string, sources: Sources, trees: Map<string, Expr>): void {
  const path = includedPath(tree);
  if (path !== undefined) gatherFile(sources.files.resolve(file, path), sources, trees);
  else for (const item of itemsOf(tree)) gatherIncluded(item, file, sources, trees);
}

function gatherFile(path: string, sources: Sources, trees: Map<string, Expr>): void {
  if (trees.has(path) || sources.files.read(path) === undefined) return;
  const tree = sources.parse(path);
  gatherIncluded(tree, path, sources, trees.set(path, tree));
}

export function jitText(
  entry: string,
  sources: Sources,
  image: Image,
  target: Target,
): { contents: string; exported: string[] } {
  const { finder } = sources;
  const isPackage = finder.disk.isFolder(entry);
  const trees = new Map<string, Expr>();
  if (!isPackage) gatherFile(entry, sources, trees);
  const own = isPackage ? finder.packageIn(entry).name : undefined;
  const named = own ? [own] : [...trees.values()].flatMap(packagesNamedIn);
  const opened = filesOpenedBy(nodeFileSystem(), () => gatherPackages(named, sources, image));
  // A package that cannot be staged has been read only in part.
  for (const found of finder.found.values()) {
    for (const { entry: file } of [found, ...found.extensions]) gatherFile(file, sources, trees);
    for (const name of [...trees.values()].flatMap(packagesNamedIn)) {
      if (found.dependencies?.some((each) => each.name === name) !== false) finder.find(name, found);
    }
  }

  const portable = (path: string): string =>
    sources.pathFrom(isPackage ? entry : sources.files.resolve(entry, "."), path);
  const texts = [...sources.texts].flatMap(([path, text]) => (path.endsWith(".toml") ? [] : [[portable(path), text]]));
  if (own) texts.push(["none", `using ${own}`]);
  const packages = [...finder.found].map(([key, found]) => [key, withPaths(found, portable)]);
  const args = [
    own ? "none" : portable(entry),
    Object.fromEntries(texts),
    Object.fromEntries([...opened].map(([path, bytes]) => [portable(path), bytes])),
    image.text.slice(),
    Object.fromEntries(packages),
  ];
  const exported = writtenExports(isPackage ? finder.packageIn(entry).entry : entry, sources.files, trees);
  const settings = `{ ...${JSON.stringify(target)}, standalone: ${standaloneTest(target, false)} }`;
  const contents = [
    'import { runBundled, isMainScript as $isMainScript } from "jl2js:jit";\n',
    `const exported = runBundled(${args.map((value) => JSON.stringify(value)).join(", ")}, ${settings});\n`,
    exportsText(new Map(exported.map((name) => [name, `exported(${JSON.stringify(name)})`]))),
  ];
  return { contents: contents.join(""), exported };
}
