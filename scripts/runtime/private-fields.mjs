/**
 * Finds the fields of the runtime's classes that a minified bundle can give short names. esbuild renames a property by
 * its name alone, wherever that stands without quotes. So a name is private only if the runtime uses it for nothing
 * but such fields: one `{ upper: … }` in a table that is looked up by text, and `TypeVar.upper` keeps its name.
 *
 * A property of JavaScript's that shares its name with a field is written in quotes, as in `grid["data"]`.
 */
import ts from "typescript";
import { fieldsIn, forEachNode } from "./sources.mjs";

/** Compiled code may use any of these, whether or not the runtime does. */
function standardProperties({ standard }) {
  const names = new Set();
  for (const file of standard) {
    forEachNode(file, (node) => {
      if ((ts.isPropertySignature(node) || ts.isMethodSignature(node)) && ts.isIdentifier(node.name))
        names.add(node.name.text);
    });
  }
  return names;
}

/** If `node` names a property without quotes: its name, and a function that says which property it is. */
function plainUse(node, checker) {
  if (ts.isPropertyAccessExpression(node)) {
    return { name: node.name.text, resolve: () => checker.getSymbolAtLocation(node.name) };
  }
  const isPart = ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent);
  const isMember = node.parent && (ts.isObjectLiteralExpression(node.parent) || ts.isClassElement(node));
  const key = isPart || isMember ? (node.propertyName ?? node.name) : undefined;
  if (!key || !(ts.isIdentifier(key) || (isMember && ts.isStringLiteral(key)))) return undefined;
  const owner = () =>
    ts.isObjectLiteralExpression(node.parent)
      ? checker.getContextualType(node.parent)
      : checker.getTypeAtLocation(node.parent);
  return { name: key.text, resolve: () => owner()?.getNonNullableType().getProperty(key.text) };
}

/** The names by which `node` may reach a field as text, which renaming would miss. */
function namesAsText(node, checker) {
  if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.InKeyword) {
    return ts.isStringLiteral(node.left) ? [node.left.text] : [];
  }
  if (!ts.isElementAccessExpression(node)) return [];
  const owner = checker.getTypeAtLocation(node.expression).getNonNullableType();
  const owners = owner.isUnion() ? owner.types : [owner];
  return owners.flatMap((each) => (each.isClass() ? each.getProperties().map(({ name }) => name) : []));
}

/** JavaScript sees the errors that a bundle throws. */
const isOfError = (field, checker) =>
  checker.getTypeAtLocation(ts.findAncestor(field, ts.isClassDeclaration)).getProperty("stack") !== undefined;

export function privateFields(sources) {
  const { checker, files } = sources;
  const fields = new Set([...files.values()].flatMap(fieldsIn).filter((field) => !isOfError(field, checker)));
  const standard = standardProperties(sources);
  const names = new Set([...fields].map(({ name }) => name.text).filter((name) => !standard.has(name)));
  const isField = (property) => property?.declarations?.every((declaration) => fields.has(declaration));
  for (const file of files.values()) {
    forEachNode(file, (node) => {
      const use = plainUse(node, checker);
      if (use && names.has(use.name) && !isField(use.resolve())) names.delete(use.name);
      for (const name of namesAsText(node, checker)) names.delete(name);
    });
  }
  return [...names].sort();
}
