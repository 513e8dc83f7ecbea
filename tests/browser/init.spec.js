// The Starting points view.

import { cli, expect, test } from "./site.js";

const card = (page, name) => page.getByRole("region", { name, exact: true });

test("the smallest distance is that of the points shown", async ({ app, page }) => {
  await app.open("view=init&count=20&dim=3&seed=7&generation=12");
  await app.reaches("paused");
  for (const [init, name] of [
    ["poisson", "Poisson disk"],
    ["lhs", "Latin hypercube"],
    ["sobol", "Sobol"],
  ]) {
    const lines = cli("points", "--link", `init=${init}&count=20&dim=3&seed=7`).split("\n");
    const points = lines.slice(0, 12).map((line) => line.split(",").map((x) => x / 10));
    const gaps = points.flatMap((a, index) =>
      points.slice(0, index).map((b) => Math.hypot(...a.map((x, axis) => x - b[axis]))),
    );
    const expected = String(Number(Math.min(...gaps).toPrecision(3)));
    await expect(page.getByRole("row", { name }).getByRole("cell").last()).toHaveText(expected);
  }
});

test("the sequences put each point in a box of its own", async ({ app, page }) => {
  await app.open("view=init&count=64&generation=end");
  await card(page, "Sobol").click();
  await expect(page.locator(".caption")).toContainText("These 64 fill 64 of the 8×8 boxes.");
  await app.press("Halton");
  await expect(page.locator(".caption")).toContainText("These 64 fill 64 of the 8×9 boxes.");
});

test("points appear in order, and the slider sets their number", async ({ app, page }) => {
  const picture = card(page, "Uniform").getByRole("img");
  await app.open("view=init&count=8&generation=3");
  await app.press("Step");
  await expect(picture).toHaveAccessibleName("Uniform: 4 of 8 points");
  await app.press("Play");
  await expect(picture).toHaveAccessibleName("Uniform: 8 of 8 points");
  await page.getByRole("slider", { name: "Number of points" }).fill("1024");
  await expect(picture).toHaveAccessibleName("Uniform: 1024 of 1024 points");
});

test("axes stay distinct, and a third makes a cube", async ({ app, page }) => {
  await app.open("view=init&count=8&dim=4&generation=end");
  await page.getByLabel("Across").selectOption("x₂");
  await expect.poll(app.setting("point-axes")).toBe("2,1");
  await page.getByLabel("Cube with").selectOption("x₄");
  await expect(page.locator("canvas.cube")).toHaveCount(6);
});

for (const count of [5, 100]) {
  test(`a run starts from the first of ${count} points`, async ({ app, page }) => {
    await app.open(`view=init&count=${count}&seed=3&autoplay=0`);
    await app.press("Latin hypercube");
    await page.getByRole("button", { name: /^Run from/ }).click();
    await expect.poll(app.setting("view")).toBe("subpop");
    const trace = cli("run", "--link", page.url(), "--budget", "700", "--trace", "--json");
    const means = JSON.parse(trace.split("\n")[0]).populations.flatMap((it) => it.mean);
    const points = cli("points", "--link", `init=lhs&count=${count}&seed=3`).split(/[,\n]/);
    expect(means).toHaveLength(2 * Math.min(count, 64));
    means.forEach((x, index) => expect(x).toBeCloseTo(Number(points[index]), 3));
  });
}

test("a count beyond the slider is refused by name", async ({ app, page }) => {
  await app.open("view=init&count=5000");
  await expect(page.locator("[data-error-for=count]")).toContainText("from 2 to 1024");
});
