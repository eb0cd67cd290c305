/** Which of Julia's standard libraries are loaded without being named. An extension that waits for one is then loaded too. */

/** Julia starts with these. */
const ALWAYS_LOADED = ["Artifacts", "FileWatching", "Libdl", "LinearAlgebra", "Random", "SHA", "Sockets"];

/** What each library loads in Julia 1.12, beyond those. */
const DEPENDENCIES = new Map([
  ["Dates", ["Printf"]],
  ["DelimitedFiles", ["Mmap"]],
  ["Distributed", ["Serialization"]],
  ["InteractiveUtils", ["Markdown"]],
  ["Markdown", ["Base64", "StyledStrings"]],
  ["Pkg", ["Dates", "Downloads", "LibGit2", "Logging", "Markdown", "TOML", "Tar", "UUIDs"]],
  ["Printf", ["Unicode"]],
  ["REPL", ["InteractiveUtils", "Unicode"]],
  ["SharedArrays", ["Distributed", "Mmap"]],
  ["SparseArrays", ["Serialization"]],
  ["SuiteSparse", ["SparseArrays"]],
  ["TOML", ["Dates"]],
  ["Test", ["InteractiveUtils", "Logging", "Serialization"]],
]);

/** All that Julia has loaded, once a program has used the libraries `named`. */
export function librariesLoadedWith(named: Iterable<string>): Set<string> {
  const loaded = new Set([...ALWAYS_LOADED, ...named]);
  for (const name of loaded) for (const dependency of DEPENDENCIES.get(name) ?? []) loaded.add(dependency);
  return loaded;
}
