import { defineConfig } from "vitest/config";
import { BaseSequencer } from "vitest/node";

/** The two longest files start first, one on each core. */
class LongestFirst extends BaseSequencer {
  async sort(files) {
    const isLong = ({ moduleId }) => Number(/programs[\w-]*\.test/.test(moduleId));
    return (await super.sort(files)).toSorted((a, b) => isLong(b) - isLong(a));
  }
}

export default defineConfig({
  test: {
    testTimeout: 180_000,
    maxConcurrency: 3,
    sequence: { sequencer: LongestFirst },
    // By default one core is left idle, which is half of a small machine.
    maxWorkers: "100%",
    // A build makes much garbage that dies young.
    execArgv: ["--max-semi-space-size=64"],
    // The built compiler is plain JavaScript, and large.
    server: { deps: { external: [/\/dist\//] } },
  },
});
