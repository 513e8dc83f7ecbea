// Side by side: two runs on one clock, and both again over 51 seeds.

import AxeBuilder from "@axe-core/playwright";
import { cli, expect, slideTo, test } from "./site.js";

const pin = (settings) => `pin=${encodeURIComponent(settings)}`;
const side = (page, name) => page.getByRole("region", { name: `${name} run` });
const slider = (page) => page.getByRole("slider", { name: "Evaluations" });
const results = (settings, runs = 1) =>
  cli("run", "--json", "--runs", `${runs}`, "--link", settings).split("\n").map(JSON.parse);

test("a pinned run stays while the other changes, on one slider", async ({ app, page }) => {
  await app.open("function=8&seed=4&generation=5");
  await app.reaches("paused");
  await app.press("Side by side");
  await expect(slider(page)).toHaveValue("30");
  await page.getByRole("textbox", { name: "Offspring λ" }).fill("20");
  await expect.poll(app.setting("lambda")).toBe("20");
  await page.getByRole("switch", { name: "Elitism" }).check();
  await expect(page.locator(".difference")).toHaveText([
    "Elitism off → on",
    "Offspring λ 6 → 20",
    "Parents μ 3 → 10",
  ]);
  await app.reaches("paused");
  await slideTo(slider(page), 110);
  await expect.poll(app.setting("spent")).toBe("110");
  await page.reload();
  await expect(side(page, "Pinned")).toContainText("Generation 18: 108 evaluations");
  await expect(side(page, "Current")).toContainText("Generation 5: 100 evaluations");
  await expect(page.getByText("Same seed and start.")).toBeVisible();
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  await app.press("Step");
  await expect(slider(page)).toHaveValue("114");
  await app.press("Back");
  await expect(slider(page)).toHaveValue("108");
  await app.press("Watch");
  await app.press("Step");
  await expect(page.locator(".caption")).toContainText("Generation 6: 120 evaluations");
});

test("on a phone and in a small frame each run's error is shown whole", async ({ app, page }) => {
  await app.open(`function=10&seed=3&${pin("lambda=12")}&spent=end&autoplay=0`);
  for (const size of [
    { width: 360, height: 740 },
    { width: 700, height: 450 },
  ]) {
    await page.setViewportSize(size);
    for (const name of ["Pinned", "Current"]) {
      await expect(side(page, name)).toContainText("Ended:");
      await expect(side(page, name).getByText("best error")).toBeInViewport({ ratio: 0.99 });
    }
  }
});

for (const [shared, pinned, current] of [
  ["function=10&seed=3&start=1,2", "lambda=12", "modules=10000000000"],
  ["algo=subpop&function=21&budget=900", "sizes=3x10", "sizes=3x10&separation=orthogonal"],
]) {
  test(`both runs play to the command line's ends: ${shared}`, async ({ app, page }) => {
    await app.open(`${shared}&${current}&${pin(pinned)}&speed=1000`);
    expect(await app.result()).toBe(cli("run", "--json", "--link", `${shared}&${current}`));
    const [{ generations, evaluations }] = results(`${shared}&${pinned}`);
    await expect(side(page, "Pinned")).toContainText(
      `Generation ${generations}: ${evaluations.toLocaleString("en")} evaluations`,
    );
    await expect.poll(app.setting("spent")).toBe("end");
  });
}

test("51 seeds count the failures, as the command line's runs do", async ({ app, page }) => {
  const shared = "function=8&budget=600";
  const series = ["lambda=10", "modules=10100000000"].map((it) => results(`${shared}&${it}`, 51));
  const hits = series.map((runs) => runs.filter((run) => run.stop === "target").length);
  expect(hits.every((count) => count > 0 && count < 51)).toBe(true);
  const score = (run) => (run.stop === "target" ? [0, run.evaluations] : [1, run.error]);
  const beats = (a, b) => (1 + Math.sign(b[0] - a[0] || b[1] - a[1])) / 2;
  const wins = series[1].flatMap((ours) => series[0].map((it) => beats(score(ours), score(it))));
  const share = Math.floor((100 * wins.reduce((a, b) => a + b)) / wins.length);

  await app.open(`${shared}&modules=10100000000&${pin("lambda=10")}&autoplay=0`);
  await app.press("Repeat over 51 seeds");
  const verdict = page.locator(".verdict");
  await expect(verdict).toContainText("The current settings do better.", { timeout: 30_000 });
  await expect(verdict).toContainText(`beats a pinned one ${share}% of the time`);
  await expect(verdict).toContainText(`Pinned: ${hits[0]} of 51 reached the target`);
  await expect(verdict).toContainText(`Current: ${hits[1]} of 51 reached the target`);
  await expect(page.getByText("Runs that reached the target")).toBeVisible();
  await expect(page.getByText("Runs that ended this low")).toBeVisible();

  await app.press("Pin the current run");
  await expect(verdict).toContainText(/No clear difference.*p = 1\)/, { timeout: 30_000 });
});

test("a bad pin is named, and different starts are owned up to", async ({ app, page }) => {
  await app.open(`function=1&${pin("lambda=1&profile=2016")}&autoplay=0`);
  await expect(page.getByRole("alert")).toContainText(/pin=.*lambda=1: must be/);
  await expect(page.getByText("start the two differently")).toBeVisible();
});
