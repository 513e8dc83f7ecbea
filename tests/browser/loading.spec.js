// What the page downloads, and what a download that fails may cost.

import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { cli, expect, test } from "./site.js";

const RUN = "function=8&seed=3&generation=end";
const tab = (page, name) => page.getByRole("navigation").getByRole("link", { name }).click();

test("the first view weighs at most 1 MB gzipped, workers included", async ({
  app,
  page,
  site,
}) => {
  const files = new Set();
  page.on("request", (request) => {
    if (request.url().startsWith(site)) files.add(request.url().slice(site.length) || "index.html");
  });
  await app.open();
  await expect(page.getByText(/^Generation ([3-9]|\d\d+):/)).toBeVisible();
  const sizes = [...files].map((file) => gzipSync(readFileSync(`dist/${file}`)).length);
  expect([...files].join()).toMatch(/app-\w+\.wasm/);
  expect([...files].join()).toMatch(/player-worker-\w+\.wasm/);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThanOrEqual(1_000_000);
});

// These take `page` without `app`, as a failed download is an error in the console.

/** Opens a run, and then cuts the page off from its server. */
async function openAndDisconnect(page, site, disconnect = (context) => context.setOffline(true)) {
  const root = page.locator("[data-evoscope]");
  await page.goto(`${site}#${RUN}`);
  await expect(root).toHaveAttribute("data-state", "done");
  await page.waitForLoadState("networkidle");
  await disconnect(page.context());
  return root;
}

test("without the network, the tabs that play a run still work", async ({ page, site }) => {
  const root = await openAndDisconnect(page, site);
  for (const name of ["Subpopulations", "Operators"]) {
    await tab(page, name);
    await expect(page).toHaveTitle(`${name} · evoscope`);
    await page.keyboard.press("e");
    await expect(root).toHaveAttribute("data-result", /"algo":"(subpop|aoea)"/);
    expect(await root.getAttribute("data-result")).toBe(cli("run", "--json", "--link", page.url()));
    await expect(page.getByRole("alert")).toHaveCount(0);
    await tab(page, "Strategy");
    await expect(root).toHaveAttribute("data-result", /"algo":"es"/);
  }
});

for (const [name, working] of [
  ["Classics", (page) => page.getByLabel("Rotation angle")],
  ["Starting points", (page) => page.locator(".init-tile").first()],
  ["Evolve", (page) => page.getByText("The GA's best after")],
  ["Results", (page) => page.getByText("All 160 runs are finished.")],
  ["Lessons", (page) => page.getByText("Start anywhere.")],
]) {
  test(`${name} says that it cannot load, costs nothing, and loads later`, async ({
    page,
    site,
  }) => {
    const root = await openAndDisconnect(page, site);
    const result = await root.getAttribute("data-result");
    await tab(page, name);
    await expect(page.getByRole("alert").first()).toContainText("could not be downloaded");
    await tab(page, "Strategy");
    await expect(root).toHaveAttribute("data-result", result);
    await page.context().setOffline(false);
    await tab(page, name);
    await expect(working(page)).toBeVisible();
    await expect(page.getByRole("alert")).toHaveCount(0);
  });
}

test("a view whose code did not arrive whole can be tried again", async ({ page, site }) => {
  await page.route("**/views-*.wasm", (route) => route.fulfill({ body: "Log in" }), { times: 1 });
  await page.goto(`${site}#view=init&count=0`);
  await expect(page.getByRole("alert")).toContainText("This view could not load");
  await expect(page.locator("[data-evoscope]")).toHaveAttribute("data-state", "error");
  await page.getByRole("button", { name: "Try again" }).click();
  await expect(page.locator(".init-tile").first()).toBeVisible();
  // The link's error stands beside its control, and so not in a banner too.
  await expect(page.getByText("count=0")).toHaveCount(1);
});

test("a Share dialog that cannot load leaves the run, and loads later", async ({ page, site }) => {
  const root = await openAndDisconnect(page, site);
  const share = page.getByRole("button", { name: "Share" });
  await share.click();
  await expect(page.getByRole("alert")).toContainText("could not load");
  await page.getByRole("button", { name: "Close" }).click();
  await expect(root).toHaveAttribute("data-state", "done");
  await page.context().setOffline(false);
  await share.click();
  await expect(page.getByRole("dialog", { name: "Share this view" })).toBeVisible();
});

for (const [file, views] of [
  ["app-*.wasm", ["es"]],
  ["player-worker-*.js", ["es"]],
  ["player-worker-*.wasm", ["es", "subpop", "operators"]],
  ["views-*.wasm", ["results", "lessons"]],
  ["batch-worker-*.wasm", ["init", "evolve", "results"]],
  ["lessons-*.json", ["lessons"]],
]) {
  test(`a missing ${file} is said in sight, on a small screen`, async ({ page, site }) => {
    await page.setViewportSize({ width: 360, height: 500 });
    await page.route(`**/${file}`, (route) => route.fulfill({ status: 404 }));
    for (const view of views) {
      await page.goto("about:blank");
      await page.goto(`${site}#view=${view}`);
      const alert = page.getByRole("alert").filter({ hasText: "HTTP status 404" }).first();
      await expect.soft(alert, view).toBeInViewport({ ratio: 1, timeout: 10_000 });
    }
  });
}

test("with the server gone, a worker starts again from memory", async ({ page, site }) => {
  const refuse = (context) => context.route(`${site}**`, (route) => route.abort());
  const root = await openAndDisconnect(page, site, refuse);
  await tab(page, "Subpopulations");
  await expect(page).toHaveTitle("Subpopulations · evoscope");
  await page.keyboard.press("e");
  await expect(root).toHaveAttribute("data-result", /"algo":"subpop"/);
  await expect(page.getByText("A fresh one took over")).toBeVisible();
});

test("leaving the first view keeps its place, for its tab and for the back button", async ({
  app,
  page,
}) => {
  const place = page.getByText("Generation 4: 24 evaluations");
  await app.open("function=8&seed=3&generation=4&theme=dark");
  await expect(place).toBeVisible();
  await page.getByRole("link", { name: "Subpopulations" }).click();
  await expect.poll(app.setting("algo")).toBe("subpop");
  expect(app.setting("theme")()).toBe("dark");
  await page.getByRole("link", { name: "Strategy" }).click();
  await expect(place).toBeVisible();
  await page.goBack();
  await expect.poll(app.setting("algo")).toBe("subpop");
  await page.goBack();
  await expect(place).toBeVisible();
  await expect(page.getByRole("navigation")).toHaveCount(1);
});
