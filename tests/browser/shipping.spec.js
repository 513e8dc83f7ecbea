// The one-file version and the archive.

import { unzipSync } from "fflate";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { serve } from "../../scripts/site/server.js";
import { expect, iframe, test } from "./host.js";
import { cli } from "./site.js";

const RUN = "function=10&dim=3&seed=5";
const resultOf = (settings) => cli("run", "--json", "--link", settings);

test("the one file is at most 4 MB, and carries its licences", () => {
  expect(readFileSync("dist/evoscope.html", "utf8")).toContain("Frances Y. Kuo and Stephen Joe");
  expect(statSync("dist/evoscope.html").size).toBeLessThanOrEqual(4e6);
});

test("a downloaded file runs offline, and downloads itself again", async ({ app, page }, info) => {
  async function downloadAndOpen(name) {
    await app.press("Share");
    await expect(page.frameLocator("#share-preview").locator(".stage-frame")).toBeVisible();
    const download = page.waitForEvent("download");
    await app.press("Download evoscope.html");
    await (await download).saveAs(info.outputPath(name));
    await page.context().setOffline(true);
    await page.goto(pathToFileURL(info.outputPath(name)).href);
  }
  const formula = `formula=${encodeURIComponent("(x-1)^2 + 3*y^2")}`;
  await app.open(`${formula}&generation=end`);
  await app.reaches("done");
  await downloadAndOpen("week 3.html");
  expect(await app.result()).toBe(resultOf(formula));

  const requests = [];
  page.on("request", (it) => it.url().startsWith("blob:") || requests.push(it.url()));
  await page.evaluate((run) => (location.hash = `${run}&generation=end`), RUN);
  await expect(app.root).toHaveAttribute("data-result", resultOf(RUN));
  await downloadAndOpen("again.html");
  expect(await app.result()).toBe(resultOf(RUN));
  expect(requests).toEqual([page.url().split("#")[0]]);

  await page.goto("about:blank");
  await page.goto(`${pathToFileURL(info.outputPath("again.html"))}#embed=1`);
  expect(await app.result()).toBe(resultOf(RUN));
  await expect(page.getByRole("navigation")).toHaveCount(0);
});

for (const file of ["evoscope.html", "index.html"]) {
  test(`${file} runs under sandbox="allow-scripts" alone`, async ({ host, page, site }) => {
    const frame = iframe(`${site}${file}#${RUN}&embed=1&generation=end`, 'sandbox="allow-scripts"');
    await host.open(frame);
    await expect.poll(host.last("result")).toMatchObject({ line: resultOf(RUN) });
    expect(await page.evaluate(() => history.length)).toBe(2);
  });
}

test("a damaged file says so", async ({ page }, info) => {
  const whole = readFileSync("dist/evoscope.html", "utf8");
  writeFileSync(info.outputPath("cut.html"), whole.replace(/(data-asset="app.wasm">).{400}/, "$1"));
  await page.goto(pathToFileURL(info.outputPath("cut.html")).href);
  await expect(page.getByRole("alert")).toContainText("may be damaged");
});

test("the archive runs outside the checkout, served or from the disk", async ({ app, page }) => {
  const folder = mkdtempSync(join(tmpdir(), "evoscope-site-"));
  for (const [name, bytes] of Object.entries(unzipSync(readFileSync("dist/evoscope-site.zip")))) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), bytes);
  }
  const server = await serve(folder, { path: "/~someone/teaching/" });
  try {
    for (const url of [server.url, pathToFileURL(join(folder, "index.html"))]) {
      await page.goto(`${url}#${RUN}&generation=end`, { waitUntil: "commit" });
      expect(await app.result()).toBe(resultOf(RUN));
    }
  } finally {
    server.close();
    rmSync(folder, { recursive: true });
  }
});
