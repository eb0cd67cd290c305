import { plugin } from "./plugin.ts";

const julia = plugin.rollup;

// The second name is what `require` gives.
export { julia as default, julia as "module.exports" };
