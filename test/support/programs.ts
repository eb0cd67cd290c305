/** The programs in test/programs. Each must print its .out file, however it is compiled. */
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { bundle, folderWith, node, root } from "./julia.ts";

const folder = join(root, "test/programs");

export const names = readdirSync(folder, { recursive: true })
  .filter((name) => name.endsWith(".out"))
  .map((name) => name.slice(0, -4))
  .sort();

export function programNamed(name) {
  const [entry, input, output] = ["jl", "in", "out"].map((extension) => join(folder, `${name}.${extension}`));
  const launch = () => ({ stdin: existsSync(input) ? readFileSync(input) : "", cwd: folderWith() });
  // Only those in eval/ may generate code.
  const evaluates = name.startsWith("eval");
  return {
    expected: { stdout: readFileSync(output, "utf8"), status: 0 },
    evaluates,
    async linked(options) {
      const { outfile } = await bundle(entry, { ...options, noEval: !evaluates });
      return node([...(evaluates ? [] : ["--disallow-code-generation-from-strings"]), outfile], launch());
    },
    onTheJit: () => node([join(root, "test/support/run-jit.mjs"), entry], launch()),
  };
}
