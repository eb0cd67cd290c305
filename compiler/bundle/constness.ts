/**
 * Lets V8 see that a bundle's top-level names never change. esbuild declares them all with `var`, and V8 then loads and
 * checks each class, pool and function at every use, which can double the time of a small loop.
 *
 *   var Point = class {…}; function f() {…}   ==>   (() => { const Point = class {…}; function f() {…} })();
 *
 * No line moves, so the source map still holds.
 */

/** Stands as a bundle's first line until `fixNames` replaces it. */
export const FIRST_LINE = "/**/";

const NAME = String.raw`[\w$\\]+`;
const ASSIGNED = new RegExp(
  String.raw`(?<![\w$\\.]|\b(?:var|let|const) )(${NAME})(?: (?:[-+*/%&|^?]*|<<|>>>?)= | of |\+\+|--)|(?:\+\+|--)(${NAME})` +
    String.raw`|(?<![\w$\])]|\b(?:var|let|const) )[[{]([^\n=;]*)[\]}] (?:=|of) `,
  "gm",
);

function assignedNames(code: string): Set<string> {
  const names = new Set<string>();
  for (const [, before, after, pattern] of code.matchAll(ASSIGNED))
    for (const name of (before ?? after ?? pattern).split(/[^\w$\\]+/)) names.add(name);
  return names;
}

/**
 * `code` is esbuild's, not minified. Only within a function does V8 trust that a function is never replaced. But from
 * there an app's bundler can drop no export, so `enclose` is for programs that have none.
 */
export function fixNames(code: string, indent: string, enclose: boolean): string {
  const assigned = assignedNames(code);
  const fixed = code.replace(
    new RegExp(String.raw`^${indent}var (${NAME}) = (?!.*, ${NAME}(?: = |;))`, "gm"),
    (declaration, name: string) => (assigned.has(name) ? declaration : `${indent}const ${name} = `),
  );
  if (!enclose) return fixed.replace(FIRST_LINE, "");
  const imports: string[] = [];
  const body = fixed.replace(/^import .*;$/gm, (line) => (imports.push(line), ""));
  const opening = /^await /m.test(body) ? "await (async () => {" : "(() => {";
  return `${imports.join("")}${opening}${body.slice(FIRST_LINE.length)}})();\n`;
}
