/** Folders in which `jl2js` is a package like any other. */
import { cpSync, mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { folderWith, root } from "./julia.ts";

export function appWith(files = {}, sample = undefined) {
  const folder = folderWith({ "package.json": '{ "type": "module" }', ...files });
  if (sample)
    cpSync(join(root, "samples", sample), folder, {
      recursive: true,
      filter: (path) => !path.includes("node_modules"),
    });
  mkdirSync(join(folder, "node_modules"), { recursive: true });
  symlinkSync(root, join(folder, "node_modules/jl2js"), "junction");
  for (const name of ["vite", "esbuild", "rollup", "webpack"])
    symlinkSync(join(root, "node_modules", name), join(folder, "node_modules", name), "junction");
  return folder;
}
