/** `jl2js/esbuild`: the plugin for esbuild. */
import type { Plugin } from "esbuild";
import type { PluginOptions } from "./options.ts";
import { plugin } from "./plugin.ts";

const julia: (options?: PluginOptions) => Plugin = plugin.esbuild;

// The second name is what `require` gives.
export { julia as default, julia as "module.exports" };
