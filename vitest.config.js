import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    testTimeout: 180_000,
    maxConcurrency: 3,
    // The built compiler is plain JavaScript, and large.
    server: { deps: { external: [/\/dist\//] } },
  },
});
