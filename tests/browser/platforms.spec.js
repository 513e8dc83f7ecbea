// What learning platforms and other browsers do to a page: they add to its address, forbid its
// workers, and ration its writes to the address.

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { serve } from "../../scripts/site/server.js";
import { expect, iframe, NO_BLOB_WORKERS, test as base } from "./host.js";
import { cli } from "./site.js";

const RUN = "function=10&dim=3&seed=5";
const resultOf = (settings) => cli("run", "--json", "--link", settings);
const notice = (page) => page.getByRole("note").filter({ hasText: "Web workers are blocked" });

const test = base.extend({
  /** Serves the site with these headers, and gives its address. */
  // eslint-disable-next-line no-empty-pattern
  siteWith: async ({}, use) => {
    let server;
    await use(async (headers) => (server = await serve("dist", { headers })).url);
    server?.close();
  },
});

test("a platform's query leaves a file its settings", async ({ host, page }) => {
  const built = `name="evoscope-settings" content="${RUN}&generation=end"`;
  const file = readFileSync("dist/evoscope.html", "utf8");
  writeFileSync(
    `${host.folder}/week3.html`,
    file.replace(/name="evoscope-settings" content=""/, built),
  );
  for (const [query, kept] of [
    ["?ou=6703&d2l_body_type=3", "?ou=6703&d2l_body_type=3"],
    ["?download=1&inline=1&theme=boost", "?download=1&inline=1"],
    ["?embed=1", ""],
  ]) {
    await host.open(iframe(`week3.html${query}`, 'width="1300" height="700"'));
    await expect.poll(host.last("result")).toMatchObject({ line: resultOf(RUN) });
    await expect(host.frame().getByRole("alert")).toHaveCount(0);
    expect(await page.frames()[1].evaluate(() => location.search)).toBe(kept);
  }
  await page.frames()[1].evaluate(() => location.reload());
  await expect.poll(() => host.heard("ready")).toHaveLength(2);
  await host.frame().getByRole("link", { name: "Subpopulations" }).click();
  await expect.poll(async () => (await host.last("settings")()).settings).toContain("view=subpop");
});

test("settings in the query count, and the fragment is strict", async ({ app, page, site }) => {
  await page.goto(`${site}?${RUN}&ou=6703&embed=1#generation=end&inline=1`);
  expect(await app.result()).toBe(resultOf(RUN));
  await expect(app.root).toHaveAttribute("data-embed");
  await expect(page.getByRole("alert")).toContainText("inline=1: is not a setting");
  await expect(page.getByRole("alert")).not.toContainText("6703");
});

// These take `page` without `app`, as a refused worker is an error in the console.

test("where Blob workers are forbidden, the one file gives the same bits", async ({
  page,
  siteWith,
}, info) => {
  const [file, root] = [`${await siteWith(NO_BLOB_WORKERS)}evoscope.html`, page.locator("html")];
  const subpop = "algo=subpop&function=22&separation=intersection&svm=rbf&budget=2000";
  for (const run of [RUN, subpop, "algo=aoea&generations=20"]) {
    await page.goto(`${file}#${run}&generation=end`);
    await expect(root).toHaveAttribute("data-result", resultOf(run));
    await expect(page.getByRole("alert")).toHaveCount(0);
  }
  await expect(notice(page)).toBeInViewport({ ratio: 1 });
  await expect(page.locator(".transport")).toBeInViewport({ ratio: 1 });
  expect(page.workers()).toEqual([]);

  async function download(name) {
    const button = page.getByRole("button", { name, exact: true });
    const [saved] = await Promise.all([page.waitForEvent("download"), button.click()]);
    return readFileSync(await saved.path(), "utf8");
  }
  mkdirSync(info.outputDir, { recursive: true });
  const experiment = "view=results&functions=1,15&dims=10&instances=1-2&budget-per-dim=1000";
  await page.goto(`${file}#${experiment}&autoplay=1`);
  await expect(page.getByText(/^All \d+ runs are finished/)).toBeVisible();
  await expect(root).toHaveAttribute("data-state", "done");
  cli("bench", "--link", experiment, "--out", info.outputPath("bench"));
  expect(await download("Save")).toBe(readFileSync(info.outputPath("bench/results.jsonl"), "utf8"));

  const sweep = "function=10&runs=4&pinned=xxxx00xx000";
  await page.goto(`${file}#view=evolve&${sweep}&ga-evaluations=1&sweep=1`);
  await expect(page.getByText("64 of 64 structures · finished")).toBeVisible();
  cli("sweep", "--link", sweep, "--out", info.outputPath("sweep.csv"));
  expect(await download("Download CSV")).toBe(readFileSync(info.outputPath("sweep.csv"), "utf8"));
});

test("without workers, the page answers in the middle of an endless run", async ({
  page,
  siteWith,
}) => {
  const site = await siteWith({ "content-security-policy": "worker-src 'none'" });
  const endless = "with=algo%3Dga&functions=24&dims=40&instances=1&budget-per-dim=10000000";
  await page.goto(`${site}#view=results&${endless}&autoplay=1`);
  await expect(page.locator("html")).toHaveAttribute("data-state", "running");
  await expect(page.getByText("1 at a time")).toBeVisible();
  await page.getByRole("button", { name: "Pause" }).click();
  await expect(page.locator("html")).toHaveAttribute("data-state", "paused");
});

for (const policy of [...Object.values(NO_BLOB_WORKERS), "worker-src blob:"]) {
  test(`the site keeps its workers under ${policy}`, async ({ page, siteWith }) => {
    const site = await siteWith({ "content-security-policy": policy });
    await page.goto(`${site}#${RUN}&generation=end`);
    await expect(page.locator("html")).toHaveAttribute("data-result", resultOf(RUN));
    await expect(notice(page).or(page.getByRole("alert"))).toHaveCount(0);
  });
}

/** As WebKit does, it throws at the 101st write in ten seconds. */
function rationWrites() {
  let [since, count] = [performance.now(), 0];
  window.refusals = 0;
  // The frames of a page share one count.
  window.useUpWrites = () => ([since, count] = [performance.now(), 100]);
  for (const name of ["pushState", "replaceState"]) {
    const write = history[name].bind(history);
    history[name] = (...given) => {
      if (performance.now() - since > 10_000) [since, count] = [performance.now(), 0];
      if (++count <= 100) return write(...given);
      window.refusals++;
      throw new DOMException("more than 100 times per 10 seconds", "SecurityError");
    };
  }
}

test("scrubbing stays within WebKit's limit, and the address catches up", async ({ app, page }) => {
  await page.addInitScript(rationWrites);
  await app.open("function=8&generation=40&hide=controls,charts");
  await app.reaches("paused");
  await page.getByRole("slider", { name: "Generation" }).evaluate(async (slider) => {
    for (let step = 0; step <= 300; step++) {
      slider.value = step < 300 ? 2 + (step % 20) : 30;
      slider.dispatchEvent(new Event("input", { bubbles: true }));
      await new Promise((resolve) => setTimeout(resolve, 20));
    }
  });
  await expect.poll(app.setting("generation")).toBe("30");
  expect(await page.evaluate(() => window.refusals)).toBe(0);
});

test("a write that is refused is made later, as its own step back", async ({ app, page }) => {
  await page.clock.install();
  await page.addInitScript(rationWrites);
  await app.open("function=8&autoplay=0");
  await app.reaches("paused");
  await page.evaluate(() => window.useUpWrites());
  await app.press("New seed");
  expect(app.setting("seed")()).toBe("1");
  await page.clock.fastForward(11_000);
  await expect.poll(app.setting("seed")).not.toBe("1");
  await page.goBack();
  await expect.poll(app.setting("seed")).toBe("1");
});
