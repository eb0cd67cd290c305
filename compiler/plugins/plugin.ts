/** The one plugin behind those for Vite, esbuild, Rollup and webpack. */
import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { createUnplugin } from "unplugin";
import { CompileError } from "../errors/diagnostics.ts";
import { describeWarnings } from "../errors/explaining.ts";
import { nodeFiles } from "../host/files.ts";
import { watchedSources } from "../host/watch.ts";
import { BuildMemory } from "../infer/memory.ts";
import { compileImported, writeImportDeclarations } from "./imported.ts";
import type { PluginOptions } from "./options.ts";

/** With `?raw` or `?url`, the bundler is to give the file itself. */
const isJulia = (id: string): boolean => /\.jl(\?|$)/.test(id) && !/[?&](raw|url)\b/.test(id) && !id.startsWith("\0");

/** In webpack's ids, a `#` or a `?` that is part of the path has a NUL before it. */
const pathOf = (id: string): string => id.replace(/(?<!\0)\?.*/, "").replaceAll("\0", "");

/** Bundlers look for a map's sources from different folders, and make them relative themselves. */
function withAbsoluteSources(map: string, entry: string): string {
  const parsed = JSON.parse(map) as { sources: string[]; ignoreList: number[] };
  const sources = parsed.sources.map((name, index) =>
    parsed.ignoreList.includes(index)
      ? resolve(dirname(entry), "jl2js-library")
      : resolve(dirname(entry), decodeURIComponent(name)),
  );
  return JSON.stringify({ ...parsed, sources });
}

/** In the form that Rollup and Vite's overlay show. */
function located(error: CompileError, entry: string): Error {
  const { position } = error.diagnostics[0];
  const loc = position && {
    file: resolve(position.file),
    line: position.line,
    column: Math.max(position.column - 1, 0),
  };
  return Object.assign(new Error(error.message), {
    name: error.name,
    id: loc?.file ?? entry,
    loc,
    stack: error.message,
  });
}

const memories = new WeakMap<PluginOptions, Map<string, BuildMemory>>();

/** A plugin that loads a file again, as in watch mode, reuses what it can of the last time. */
function memoryFor(options: PluginOptions, entry: string): BuildMemory {
  const known = memories.get(options) ?? new Map<string, BuildMemory>();
  memories.set(options, known.set(entry, known.get(entry) ?? new BuildMemory()));
  return known.get(entry) as BuildMemory;
}

export const plugin = /* @__PURE__ */ createUnplugin<PluginOptions | undefined, false>(
  (options = {}, { framework }) => ({
    name: "jl2js",
    enforce: "pre",
    loadInclude: isJulia,
    async load(id) {
      const entry = pathOf(id);
      const read = new Set<string>();
      const sources = watchedSources(nodeFiles, (path) => read.add(resolve(path)));
      try {
        const output = await compileImported(entry, sources, { ...options, memory: memoryFor(options, entry) });
        for (const warning of describeWarnings(output.warnings, sources)) this.warn(warning);
        if (options.declarations !== false && !entry.split(/[/\\]/).includes("node_modules")) {
          try {
            writeImportDeclarations(entry, output, sources);
          } catch (error) {
            this.warn((error as Error).message);
          }
        }
        return { code: output.code, map: JSON.parse(withAbsoluteSources(output.map as string, entry)) };
      } catch (error) {
        if (!(error instanceof CompileError)) throw error;
        for (const path of sources.absent) read.add(resolve(path));
        // esbuild keeps the files to watch only from a load that returns. Under webpack, a throw would end the process.
        if (framework !== "esbuild" && framework !== "webpack") throw located(error, entry);
        this.error({ message: error.message });
        return "export {};";
      } finally {
        const native = this.getNativeBuildContext?.();
        for (const path of read) {
          if (existsSync(path)) this.addWatchFile(path);
          else if (native?.framework === "webpack") native.loaderContext?.addMissingDependency(path);
          // Vite takes a watched file for an import, which must exist.
          else if (framework !== "vite") this.addWatchFile(path);
        }
      }
    },
    esbuild: { onLoadFilter: /\.jl$/, loader: "js" },
  }),
);
