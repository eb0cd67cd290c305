import { builtinModules } from "node:module";
import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";
import { layerOrder } from "./scripts/layers.mjs";

const UPWARDS = { group: ["**/cli/**", "**/playground/**"], message: "Imports run from cli to compiler to runtime." };
const COMPILER = { group: ["**/compiler/**"], message: UPWARDS.message };
const NODE = { regex: `^(node:.*|${builtinModules.join("|")})$`, message: "Only host/ and plugins/ may use Node." };
const HOST = { group: ["**/host/**", "**/plugins/**"], message: "The rest of the compiler also runs in a browser." };
const PACKAGES = { regex: "^[^.]", message: "Bundles depend on nothing." };

const SYNTAX = {
  regex: String.raw`^(\.\./)+(syntax|expand|lower)/`,
  message: "From inference on, there is only the IR.",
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
  forbidding(["compiler/**"], [UPWARDS, NODE], WITH_NODE),
  forbidding(["compiler/{program,infer,optimize,emit,jit,image,link}/**"], [UPWARDS, NODE, SYNTAX]),
  {
    files: ["compiler/**/*.ts"],
    plugins: { layers: { rules: { order: layerOrder } } },
    rules: { "layers/order": "error" },
  },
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
