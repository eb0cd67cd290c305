/** Each program as a bundle, and on the JIT. */
import { describe, test } from "vitest";
import { compiler } from "./support/julia.ts";
import { names, programNamed } from "./support/programs.ts";

// These test the library rather than the compiler, and are slow to compile.
const bundleOnly = /^(arrays|stdlib|text)|^differences.(logging|special-functions)/;

const testsTheLanguage = /^(core|numbers|optimiser|tasks|trust)/;

describe.concurrent.each(names)("%s", (name) => {
  const { expected, linked, onTheJit } = programNamed(name);

  test("as a minified bundle", async ({ expect }) => expect(await linked({ minify: true })).toMatchObject(expected));

  test.runIf(testsTheLanguage.test(name))("with the optimiser off", async ({ expect }) => {
    expect(await linked({ skip: compiler.PASSES })).toMatchObject(expected);
  });

  test.skipIf(bundleOnly.test(name))("on the JIT", async ({ expect }) => {
    expect(await onTheJit()).toMatchObject(expected);
  });
});
