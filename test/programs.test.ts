/** Each program in programs/ must print its .out file, however it is compiled. Those in eval/ may generate code. */
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "vitest";
import { bundle, compiler, folderWith, node, root } from "./support/julia.ts";

const folder = join(root, "test/programs");
const names = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(".out"));
// These test the library rather than the compiler, and are slow to compile.
const bundleOnly =
  /^(stdlib|differences).(sparse-|linalg-pencils|linalg-rotations|logging|documents|serialization|one-process|encodings|test-sets)/;

// Generic code has no inference to ask, and these print what it says. The others would compute for minutes in it.
const asksInference = /internals|test-sets|docstring|definitions-and-staging|steps-and-nested/;
const computesLong = /random-jumps|dense-products|random-indexing|linalg-(pencils|residuals)|against-model/;
/** The element type of an empty array comes from inference too. */
const withoutEmptyTypes = (text) => text.replace(/\w+(\{[^[\]]*\})?\[\]/g, "[]");

describe.concurrent.each(names.map((name) => name.slice(0, -4)).sort())("%s", (name) => {
  const [entry, input, output] = ["jl", "in", "out"].map((extension) => join(folder, `${name}.${extension}`));
  const expected = { stdout: readFileSync(output, "utf8"), status: 0 };
  const launch = () => ({ stdin: existsSync(input) ? readFileSync(input) : "", cwd: folderWith() });
  const evaluates = name.startsWith("eval");

  async function linked(options) {
    const { outfile } = await bundle(entry, { ...options, noEval: !evaluates });
    return node([...(evaluates ? [] : ["--disallow-code-generation-from-strings"]), outfile], launch());
  }

  test("as a minified bundle", async ({ expect }) => expect(await linked({ minify: true })).toMatchObject(expected));

  test.skipIf(evaluates || bundleOnly.test(name))("with the optimiser off", async ({ expect }) => {
    expect(await linked({ skip: compiler.PASSES })).toMatchObject(expected);
  });

  test.skipIf(evaluates || asksInference.test(name) || computesLong.test(name))(
    "with all calls generic",
    async ({ expect }) => {
      const { stdout, status } = await linked({ allGeneric: true, validate: false });
      expect([withoutEmptyTypes(stdout), status]).toEqual([withoutEmptyTypes(expected.stdout), 0]);
    },
  );

  test.skipIf(bundleOnly.test(name))("on the JIT", async ({ expect }) => {
    expect(await node([join(root, "test/support/run-jit.mjs"), entry], launch())).toMatchObject(expected);
  });
});
