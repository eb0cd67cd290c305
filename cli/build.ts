/** `jl2js build`, once or on every change. */
import { CompileError } from "../compiler/errors/diagnostics.ts";
import { explaining } from "../compiler/errors/explaining.ts";
import { bundleFiles, type BundleOptions } from "../compiler/host/bundle.ts";
import { replaceFiles } from "../compiler/host/files.ts";
import { FileWatch, untilChanged, watchedSources } from "../compiler/host/watch.ts";
import { type Files, Sources } from "../compiler/packages/sources.ts";
import { BuildMemory } from "../compiler/infer/memory.ts";
import type { Command } from "./arguments.ts";
import { print, type Reporter } from "./report.ts";

type Build = Command & { name: "build" };

/** Writes all the outputs, or none. Says whether it did. */
async function buildAll(builds: readonly (readonly [BundleOptions, Sources])[], report: Reporter): Promise<boolean> {
  const outputs = new Map<string, string>();
  let failed = false;
  const attempt = async (sources: Sources, step: () => Promise<void> | void): Promise<void> => {
    try {
      await step();
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      report(error.diagnostics, "error", sources);
      failed = true;
    }
  };
  for (const [options, sources] of builds) {
    await attempt(sources, async () => {
      const { files, warnings, sizeReport } = await bundleFiles(options, sources);
      report(warnings, "warning", sources);
      if (sizeReport) print(1, sizeReport);
      for (const [path, text] of files) outputs.set(path, text);
    });
  }
  const [[, sources]] = builds;
  if (!failed) await attempt(sources, () => explaining(sources, () => replaceFiles(outputs)));
  return !failed;
}

async function buildWatched(options: BundleOptions, files: Files, report: Reporter): Promise<FileWatch> {
  const watch = new FileWatch();
  const sources = watchedSources(files, (path) => watch.add(path));
  const started = performance.now();
  const built = await buildAll([[options, sources]], report);
  for (const path of sources.absent) watch.add(path);
  print(
    2,
    built ? `built ${options.outfile} in ${Math.round(performance.now() - started)} ms` : "waiting for a change",
  );
  return watch;
}

export async function performBuild(command: Build, files: Files, report: Reporter): Promise<void> {
  const builds = command.outputs.map((output) => ({
    ...command,
    ...output,
    memory: command.watch ? new BuildMemory() : undefined,
  }));
  if (!command.watch) {
    const withSources = builds.map((options) => [options, new Sources(files)] as const);
    if (!(await buildAll(withSources, report))) process.exitCode = 1;
    return;
  }
  const watches: FileWatch[] = [];
  for (;;) {
    for (const [index, options] of builds.entries())
      if (watches[index]?.hasChanged() !== false) watches[index] = await buildWatched(options, files, report);
    await untilChanged(watches);
  }
}
