/** `jl2js/vite`: the plugin for Vite. */
import type { Plugin } from "vite";
import type { PluginOptions } from "./options.ts";
import { plugin } from "./plugin.ts";

const julia: (options?: PluginOptions) => Plugin = plugin.vite;

// The second name is what `require` gives.
export { julia as default, julia as "module.exports" };
