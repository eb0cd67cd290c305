import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

const forbidImports = (files, group, message, ignores = []) => ({
  files,
  ignores,
  rules: { "no-restricted-imports": ["error", { patterns: [{ group, message }] }] },
});

export default typescript.config(
  { ignores: ["**/dist", "**/*.generated.*", "**/*.d.jl.ts"] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ["samples/vite-page/**"], languageOptions: { globals: globals.browser } },
  { rules: { "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_" }] } },
  forbidImports(["runtime/**"], ["**/compiler/**", "**/cli/**", "node:*"], "Bundles depend on nothing."),
  forbidImports(["compiler/**"], ["**/cli/**", "node:*"], "Only host/ and plugins/ may use Node.", [
    "compiler/host/**",
    "compiler/plugins/**",
    "compiler/index.ts",
  ]),
);
