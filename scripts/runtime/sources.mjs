/** The runtime's own source, as TypeScript sees it. The tables about the runtime are derived from this. */
import { join, relative } from "node:path";
import ts from "typescript";

export const FIXED = "runtime/types/fixed.ts";

export function readSources(root) {
  const { config } = ts.readConfigFile(join(root, "tsconfig.json"), ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, root);
  // Without Node's types this is much quicker, and what Node provides is simply of unknown type.
  const program = ts.createProgram([join(root, "runtime/bundle.ts"), join(root, FIXED)], { ...options, types: [] });
  const pathOf = (file) => relative(root, file.fileName).replaceAll("\\", "/");
  const all = program.getSourceFiles();
  return {
    checker: program.getTypeChecker(),
    /** By their paths from `root`. */
    files: new Map(all.map((file) => [pathOf(file), file]).filter(([path]) => path.startsWith("runtime/"))),
    /** These declare what JavaScript itself provides. */
    standard: all.filter((file) => program.isSourceFileDefaultLibrary(file) && /lib\.es[^/]*$/.test(file.fileName)),
  };
}

export function forEachNode(node, visit) {
  visit(node);
  ts.forEachChild(node, (child) => forEachNode(child, visit));
}

/** The functions and constants at the top of a file. */
export const declarationsIn = (file) =>
  file.statements.flatMap((statement) => {
    if (ts.isVariableStatement(statement)) return [...statement.declarationList.declarations];
    return ts.isFunctionDeclaration(statement) ? [statement] : [];
  });

const isField = (node) => ts.isPropertyDeclaration(node) || ts.isParameterPropertyDeclaration(node, node.parent);

/** The declarations of the fields of a file's classes. */
export function fieldsIn(file) {
  const members = file.statements.filter(ts.isClassDeclaration).flatMap((declared) => [...declared.members]);
  return members
    .flatMap((member) => (ts.isConstructorDeclaration(member) ? [...member.parameters] : member))
    .filter(isField);
}
