import { builtinModules } from "node:module";
import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

const UPWARDS = { group: ["**/cli/**", "**/playground/**"], message: "Imports run from cli to compiler to runtime." };
const COMPILER = { group: ["**/compiler/**"], message: UPWARDS.message };
const NODE = { regex: `^(node:.*|${builtinModules.join("|")})$`, message: "Only host/ and plugins/ may use Node." };
const HOST = { group: ["**/host/**", "**/plugins/**"], message: "The rest of the compiler also runs in a browser." };
const PACKAGES = { regex: "^[^.]", message: "Bundles depend on nothing." };

const folders = (names) => names.split(" ").map((name) => `../${name}/*`);
const LATER = {
  group: folders("packages program toplevel infer intrinsics optimize emit link image border bundle live"),
  message: "Parsing, expanding and lowering know nothing of what comes after them.",
};
const SYNTAX = { group: folders("syntax expand lower"), message: "From inference on, there is only the IR." };
const DRIVERS = {
  group: folders("toplevel bundle live"),
  allowTypeImports: true,
  message: "The top level and the bundler call the passes, and not the other way.",
};

const forbidding = (files, patterns, ignores = []) => ({
  files,
  ignores,
  rules: { "no-restricted-imports": ["error", { patterns }] },
});

const WITH_NODE = ["compiler/host/**", "compiler/plugins/**", "compiler/index.ts"];

export default typescript.config(
  { ignores: ["**/dist", "**/*.generated.*", "**/*.d.jl.ts"] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ["samples/vite-page/**"], languageOptions: { globals: globals.browser } },
  { rules: { "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_" }] } },
  forbidding(["runtime/**"], [UPWARDS, COMPILER, PACKAGES]),
  forbidding(WITH_NODE, [UPWARDS]),
  forbidding(["compiler/**"], [UPWARDS, NODE, HOST], WITH_NODE),
  forbidding(["compiler/{syntax,expand,lower}/**"], [UPWARDS, NODE, HOST, LATER]),
  forbidding(
    ["compiler/{ir,program,infer,intrinsics,optimize,emit,link,image}/**"],
    [UPWARDS, NODE, HOST, SYNTAX, DRIVERS],
  ),
  forbidding(["compiler/{border,errors,packages}/**"], [UPWARDS, NODE, HOST, DRIVERS]),
  {
    files: ["{cli,compiler,playground,runtime}/**/*.ts"],
    rules: { "max-lines": ["error", 400], "max-lines-per-function": ["error", 90], "max-depth": ["error", 4] },
  },
  forbidding(["playground/*.ts"], [NODE, HOST]),
  {
    files: ["compiler/**"],
    ignores: WITH_NODE,
    rules: { "no-restricted-globals": ["error", "process", "Buffer", "require", "__dirname", "__filename"] },
  },
);
