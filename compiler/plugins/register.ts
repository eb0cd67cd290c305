/** `node --import jl2js/register app.js` */
import { execFileSync } from "node:child_process";
import Module, { type LoadHook } from "node:module";

const LOADER = new URL("./loader.js", import.meta.url).href;

/** Such a hook cannot wait for the compiler, but it can for a process. */
const load: LoadHook = (url, context, next) => {
  if (!url.startsWith("file:") || !new URL(url).pathname.endsWith(".jl")) return next(url, context);
  const start = "import(process.argv[1]).then((loader) => loader.printLoaded(process.argv[2]))";
  const reply = execFileSync(process.execPath, ["-e", start, LOADER, url], {
    // The app's preloads and its debugger are not for the compiler.
    env: { ...process.env, NODE_OPTIONS: "" },
    stdio: ["ignore", "pipe", "inherit"],
    maxBuffer: Infinity,
    encoding: "utf8",
  });
  const { source, error } = JSON.parse(reply) as { source?: string; error?: Error };
  if (error) throw Object.assign(new Error(error.message), error);
  return { format: "module", source, shortCircuit: true };
};

// From 25 on, Node deprecates `register`. Before that, `registerHooks` is missing, or upsets other tools' hooks.
const { registerHooks } = Module as { registerHooks?: (hooks: { load: LoadHook }) => void };
if (registerHooks && parseInt(process.versions.node) >= 25) registerHooks({ load });
else Module.register(LOADER);
