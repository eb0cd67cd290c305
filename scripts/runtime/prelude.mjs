/**
 * Turns the runtime, as one module, into the statements that a compiled program is appended to.
 *
 *   var pool = …; var used = 0; export { pool };   ==>   const $pool = …; var used = 0;
 *
 * An export takes the name by which compiled code knows it. And what is never assigned becomes a constant again:
 * esbuild declares everything with `var` when it bundles, and V8 then checks each class and pool at every use.
 */
import { parse } from "@babel/parser";
import { getBindingIdentifiers, isBinding, isReferenced, traverse } from "@babel/types";

/** The part of a node that it assigns to. */
function targetOf(node) {
  if (node.type === "UpdateExpression") return node.argument;
  return ["AssignmentExpression", "ForOfStatement", "ForInStatement"].includes(node.type) ? node.left : undefined;
}

/** esbuild writes `var E = (…)(E || {})`, which reads the variable before it is set. */
const isEnum = (id, init) => init.type === "CallExpression" && init.arguments[0]?.left?.name === id.name && !!id.name;

/** In esbuild's output no local hides a top-level name, so a name means one thing throughout. */
export function asPrelude(code) {
  const { program } = parse(code, { sourceType: "module" });
  const edits = [];
  const replace = (start, end, text) => edits.push({ start, end, text });

  const newNames = new Map();
  for (const statement of program.body.filter(({ type }) => type === "ExportNamedDeclaration")) {
    const aliases = [];
    for (const { local, exported } of statement.specifiers) {
      if (newNames.has(local.name)) aliases.push(`const $${exported.name} = ${newNames.get(local.name)};`);
      else newNames.set(local.name, `$${exported.name}`);
    }
    replace(statement.start, statement.end, aliases.join("\n"));
  }

  const assigned = new Set();
  traverse(program, (node, ancestors) => {
    const target = targetOf(node);
    if (target) for (const name of Object.keys(getBindingIdentifiers(target))) assigned.add(name);
    if (node.type !== "Identifier" || !newNames.has(node.name)) return;
    const [grandparent, parent] = [ancestors.at(-2)?.node, ancestors.at(-1).node];
    if (parent.type === "ExportSpecifier" || (ancestors.at(-1).key === "key" && !parent.computed)) return;
    if (!isReferenced(node, parent, grandparent) && !isBinding(node, parent, grandparent) && parent.value !== node)
      return;
    const name = newNames.get(node.name);
    replace(node.start, node.end, parent.shorthand ? `${node.name}: ${name}` : name);
  });

  for (const { type, kind, declarations, start } of program.body) {
    if (type !== "VariableDeclaration") continue;
    const isConstant = ({ id, init }) =>
      init && !isEnum(id, init) && !Object.keys(getBindingIdentifiers(id)).some((name) => assigned.has(name));
    if (declarations.every(isConstant)) replace(start, start + kind.length, "const");
  }

  let result = "";
  let done = 0;
  for (const { start, end, text } of edits.sort((a, b) => a.start - b.start)) {
    result += code.slice(done, start) + text;
    done = end;
  }
  return result + code.slice(done);
}
