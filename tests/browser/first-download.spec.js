import { readdirSync, readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, test } from "./site.js";

test("the first view weighs at most 700 KB gzipped, workers included", async ({
  app,
  page,
  site,
}) => {
  test.skip(
    !readdirSync("dist").some((name) => name.startsWith("starter")),
    "an unoptimised build",
  );
  const files = new Set();
  page.on("request", (request) => files.add(request.url().slice(site.length) || "index.html"));
  await app.open();
  await expect(page.getByText("Generation 3:")).toBeVisible();
  const sizes = [...files].map((file) => gzipSync(readFileSync(`dist/${file}`)).length);
  expect([...files].join()).toMatch(/player-worker-\w+\.wasm/);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThanOrEqual(700_000);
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
