/** `node --import jl2js/register app.js` */
import { register } from "node:module";

register("./loader.js", import.meta.url);
