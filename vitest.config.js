import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    testTimeout: 180_000,
    maxConcurrency: 3,
    // By default one core is left idle, which is half of a small machine.
    maxWorkers: "100%",
    // The built compiler is plain JavaScript, and large.
    server: { deps: { external: [/\/dist\//] } },
  },
});
