/** `jl2js/rollup`: the plugin for Rollup. */
import type { Plugin } from "rollup";
import type { PluginOptions } from "./options.ts";
import { plugin } from "./plugin.ts";

const julia: (options?: PluginOptions) => Plugin = plugin.rollup;

// The second name is what `require` gives.
export { julia as default, julia as "module.exports" };
