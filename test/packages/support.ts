/** Small packages and projects, written out as files. */
import { join } from "node:path";
import { compiler, folderWith, node } from "../support/julia.ts";

const NAMES = ["App", "Shapes", "Units", "Plotting", "Native", "Native_jll", "Checks"];

export const uuidOf = (name) => `00000000-0000-4000-8000-${String(NAMES.indexOf(name)).padStart(12, "0")}`;

export const listing = (section, names) =>
  `[${section}]\n${names.map((name) => `${name} = "${uuidOf(name)}"\n`).join("")}`;

const projectOf = (name, deps = [], more = "") =>
  `name = "${name}"\nuuid = "${uuidOf(name)}"\nversion = "1.2.3"\n${listing("deps", deps)}${more}`;

/** The files of a package in `folder`, whose module holds `body`. */
export const packageAt = (folder, name, body, deps = [], more = "") => ({
  [join(folder, "Project.toml")]: projectOf(name, deps, more),
  [join(folder, "src", `${name}.jl`)]: `module ${name}\n${body}\nend\n`,
});

/** Builds `main.jl` among `files`. `$` in a variable stands for their folder, and no other variable is set. */
export async function buildAmong(files, { env = {}, entry = "main.jl", project, ...options } = {}) {
  const folder = folderWith(files);
  const variable = (name) => ({ HOME: "$/home", ...env })[name]?.replaceAll("$", folder);
  const sources = new compiler.Sources({ ...compiler.nodeFiles, variable, project: project && join(folder, project) });
  const outfile = join(folderWith(), "main.mjs");
  try {
    const warnings = await compiler.bundle({ entry: join(folder, entry), outfile, noEval: true, ...options }, sources);
    return { folder, outfile, sources, warnings };
  } catch (error) {
    error.message = error.message.replaceAll(folder, "$");
    throw error;
  }
}

/** What that program prints, as a bundle that may generate no code. */
export async function outputOf(files, options) {
  const { outfile } = await buildAmong(files, options);
  const { stdout, stderr } = await node(["--disallow-code-generation-from-strings", outfile]);
  return stdout + stderr;
}

export const errorOf = (files, options) =>
  buildAmong(files, options).then(
    () => "it builds",
    (error) => error.message,
  );

export const IN_LIB = { env: { JULIA_LOAD_PATH: "$/lib" } };
