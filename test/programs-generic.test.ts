/** Each program with every call of the library going through the method tables. */
import { test } from "vitest";
import { names, programNamed } from "./support/programs.ts";

// Generic code has no inference to ask. These print what it says, or compute with empty arrays whose types it gives.
const asksInference = /internals|test-sets|docstring|definitions-and-staging|steps-and-nested|against-dense/;
// These would compute for minutes in it.
const computesLong = /random-jumps|dense-products|random-indexing|linalg-(pencils|residuals)|against-model/;
/** The element type of an empty array comes from inference too. */
const withoutEmptyTypes = (text) => text.replace(/\w+(\{[^[\]]*\})?\[\]/g, "[]");

const suited = names.filter(
  (name) => !programNamed(name).evaluates && !asksInference.test(name) && !computesLong.test(name),
);

test.concurrent.for(suited)("%s", async (name, { expect }) => {
  const { expected, linked } = programNamed(name);
  const { stdout, status } = await linked({ allGeneric: true, validate: false });
  expect([withoutEmptyTypes(stdout), status]).toEqual([withoutEmptyTypes(expected.stdout), 0]);
});
