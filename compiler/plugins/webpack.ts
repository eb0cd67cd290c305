/** `jl2js/webpack`: the plugin for webpack. */
import type { WebpackPluginInstance } from "webpack";
import type { PluginOptions } from "./options.ts";
import { plugin } from "./plugin.ts";

const julia: (options?: PluginOptions) => WebpackPluginInstance = plugin.webpack;

// The second name is what `require` gives.
export { julia as default, julia as "module.exports" };
