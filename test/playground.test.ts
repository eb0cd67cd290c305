/** The playground, as a visitor uses it. */
import { join } from "node:path";
import { preview } from "vite";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { hasBrowser, launchBrowser, openPage } from "./support/browser.ts";
import { folderWith, node, root } from "./support/julia.ts";

describe.skipIf(!hasBrowser)("the playground", () => {
  let browser, server, page, problems;

  beforeAll(async () => {
    const folder = folderWith();
    expect(await node([join(root, "playground/build.mjs"), "--outdir", join(folder, "dist/anywhere")])).toMatchObject({
      status: 0,
    });
    server = await preview({ root: folder, logLevel: "silent", preview: { host: "127.0.0.1", port: 0 } });
    browser = await launchBrowser();
    ({ page, problems } = await openPage(browser, `${server.resolvedUrls.local[0]}anywhere/`));
  }, 180_000);
  afterAll(() => Promise.all([browser?.close(), server?.close()]));

  const button = (name, on = page) => on.getByRole("button", { name });
  const status = (text, on = page) => on.getByRole("status").getByText(text).waitFor();

  async function type(source) {
    await page.getByRole("textbox", { name: "Julia source" }).focus();
    await page.keyboard.press("ControlOrMeta+A");
    await page.keyboard.insertText(source);
  }

  async function run(source) {
    await type(source);
    await page.keyboard.press("ControlOrMeta+Enter");
  }

  test("runs its first example, and one that draws", async () => {
    await status("Ran in");
    expect(await page.locator("#output").textContent()).toMatch(/^Venus .* energy kept\n/);
    await page.getByLabel("Examples").selectOption("Drawing a fractal");
    await page.locator("#picture").waitFor();
    const colours = await page
      .locator("#picture")
      .evaluate(
        (canvas) => new Set(new Uint32Array(canvas.getContext("2d").getImageData(0, 0, 480, 320).data.buffer)).size,
      );
    expect(colours).toBeGreaterThan(20);
  });

  test("runs a program with a macro, shows its output as text, and gives its module", async () => {
    await run('macro twice(x) :(2 * $(esc(x))) end\nprint("<b>", @twice(21), "</b>")');
    await status("Ran in");
    expect(await page.locator("#output").textContent()).toBe("<b>42</b>");
    expect(await page.locator("#javascript").textContent()).toContain("function");
    await page.locator("#figures", { hasText: /compiled in \d+ ms · [\d.]+ kB/ }).waitFor();
    const [download] = await Promise.all([page.waitForEvent("download"), button("Download").click()]);
    const saved = join(folderWith(), download.suggestedFilename());
    await download.saveAs(saved);
    expect((await node([saved])).stdout).toBe("<b>42</b>");
  });

  test("underlines an error where it is", async () => {
    await type("x = 1\ny = x ** 2");
    expect(await page.locator(".cm-lintRange-error").textContent()).toBe("**");
    await run("x = 1\n@nowhere x");
    await status("did not compile");
    expect(await page.locator(".cm-lintRange-error").textContent()).toBe("@nowhere");
  });

  test("stops an endless loop, and an endless macro", async () => {
    await run('println("started")\nwhile true end');
    await page.locator("#output", { hasText: "started" }).waitFor();
    await button("Stop").click();
    await status("Stopped");
    await run("macro m() while true end end\n@m");
    await button("Stop").click();
    await run('println(eval(Meta.parse(string(length(ARGS), " + 1"))))\nsqrt(-1.0)');
    await status("Ran in");
    expect(await page.locator("#output").textContent()).toMatch(/\n1\nERROR: DomainError/);
  });

  test("reopens a shared link, and runs it only when asked", async () => {
    await type('println("shared π")');
    await button("Share").click();
    await status("The link is");
    const { page: other } = await openPage(browser, page.url());
    await status("press Run", other);
    expect([
      await other.getByRole("textbox", { name: "Julia source" }).textContent(),
      await other.locator("#output").textContent(),
      other.workers().length < 2,
    ]).toEqual(['println("shared π")', "", true]);
    await button("Run", other).click();
    await other.locator("#output", { hasText: "shared π" }).waitFor();
    expect(problems).toEqual([]);
  });
});
