/** The Vite sample, in a real browser. */
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build, createServer, preview } from "vite";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { appWith } from "../support/apps.ts";
import { hasBrowser, launchBrowser, openPage } from "../support/browser.ts";

describe.skipIf(!hasBrowser)("in Chromium", () => {
  let browser;
  beforeAll(async () => (browser = await launchBrowser()), 120_000);
  afterAll(() => browser?.close());

  test("the sample computes, draws and takes a click, with no code made at run time", async () => {
    const root = appWith({}, "vite-page");
    await build({ root, logLevel: "silent" });
    const headers = { "Content-Security-Policy": "script-src 'self'" };
    const server = await preview({ root, logLevel: "silent", preview: { host: "127.0.0.1", port: 0, headers } });
    try {
      const { page, problems } = await openPage(browser, server.resolvedUrls.local[0]);
      await page.locator("#bodies", { hasText: "5" }).waitFor();
      // A planet of mass m on a circle of radius r has the energy -m / 2r.
      const expected = [1, 2, 3, 4].reduce((sum, k) => sum - 1e-4 / (0.4 * k), 0);
      expect(Number(await page.locator("#energy").textContent()) / expected).toBeCloseTo(1, 2);
      const centre = await page
        .locator("canvas")
        .evaluate((canvas) => [...canvas.getContext("2d").getImageData(320, 320, 1, 1).data]);
      expect(centre).toEqual([255, 215, 0, 255]);
      await page.locator("canvas").click({ position: { x: 40, y: 300 } });
      await page.locator("#bodies", { hasText: "6" }).waitFor();
      expect(problems).toEqual([]);
    } finally {
      await server.close();
    }
  });

  test("the dev server reloads on a change to an included file, and shows an error in its overlay", async () => {
    const root = appWith({
      "vite.config.js": 'import julia from "jl2js/vite";\nexport default { plugins: [julia()] };',
      "index.html": '<link rel="icon" href="data:,"><p></p><script type="module" src="./main.js"></script>',
      "main.js": 'import { answer } from "./model.jl";\ndocument.querySelector("p").textContent = answer();',
      "model.jl": 'export answer\ninclude("part.jl")',
      "part.jl": "answer() = 41",
    });
    const server = await createServer({ root, logLevel: "silent", server: { host: "127.0.0.1", port: 0 } });
    try {
      await server.listen();
      const { page } = await openPage(browser, server.resolvedUrls.local[0]);
      await page.getByText("41").waitFor();
      writeFileSync(join(root, "part.jl"), "answer() = 2 ** 3");
      const overlay = page.locator("vite-error-overlay .message-body");
      expect(await overlay.textContent()).toContain("part.jl:1:14: error: `**` is not an operator");
      writeFileSync(join(root, "part.jl"), "answer() = 42");
      await page.getByText("42", { exact: true }).waitFor();
      expect(readFileSync(join(root, "model.d.jl.ts"), "utf8")).toContain("function answer(): number");
    } finally {
      await server.close();
    }
  });
});
