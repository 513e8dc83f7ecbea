// The Subpopulations view.

import { cli, expect, expectSameBits, test } from "./site.js";
import { at, stageOf } from "./stage.js";

const PAIR = "view=subpop&function=1&sizes=2x10&sigma=0.2&centroids=-3,0;1,0&budget=400";

/** The square in the stage's middle shows the box [-5, 5] with a margin of 0.2. */
const pixelAt = (page, [x, y]) => at(page, (x + 5.2) / 10.4, (5.2 - y) / 10.4);

/** The first subpopulation is blue and the second orange. */
async function tintAt(page, point) {
  return stageOf(page).evaluate(
    (canvas, [x, y]) => {
      const { left, top } = canvas.getBoundingClientRect();
      const at = [x - left, y - top].map((it) => it * devicePixelRatio);
      const [red, , blue] = canvas.getContext("2d").getImageData(...at, 1, 1).data;
      return blue - red > 25 ? 1 : red - blue > 10 ? 2 : 0;
    },
    await pixelAt(page, point),
  );
}

for (const settings of [
  "init=uniform&separation=intersection&svm=means&adapt=ra",
  "init=gaussian&separation=orthogonal&svm=means&adapt=ipop&slack=0.1",
  "init=poisson&separation=intersection&svm=linear&retrain=3",
  "init=lhs&separation=orthogonal&svm=linear&dim=5",
  "init=halton&separation=intersection&svm=rbf&adapt=ra",
  "init=sobol&separation=orthogonal&svm=rbf&adapt=ipop",
]) {
  test(`the page and the command line agree on ${settings}`, async ({ app }) => {
    await expectSameBits(app, `algo=subpop&function=15&sizes=3x10&budget=900&${settings}`);
  });
}

for (const svm of ["means", "rbf"]) {
  test(`with svm=${svm} the first boundary is the bisector`, async ({ app, page }) => {
    await app.open(`${PAIR}&separation=intersection&svm=${svm}&generation=1&theme=light`);
    await expect.poll(() => tintAt(page, [-1.2, 3])).toBe(1);
    await expect.poll(() => tintAt(page, [-0.8, 3])).toBe(2);
  });
}

test("the regions follow a dragged centroid, and the link takes it", async ({ app, page }) => {
  await app.open(`${PAIR}&separation=intersection&generation=1&theme=light`);
  await expect.poll(() => tintAt(page, [0, 3])).toBe(2);
  await page.mouse.move(...(await pixelAt(page, [1, 0])));
  await page.mouse.down();
  await page.mouse.move(...(await pixelAt(page, [4, 0])), { steps: 3 });
  // The other's blue is faded for as long as this one is pointed at.
  await expect.poll(() => tintAt(page, [0, 3])).not.toBe(2);
  await page.mouse.up();
  await expect.poll(app.setting("centroids")).toMatch(/^-3,0;(4|3\.9)/);
  await page.mouse.move(0, 0);
  await expect.poll(() => tintAt(page, [0, 3])).toBe(1);
});

test("adding and removing keep the lists in step", async ({ app, page }) => {
  await app.open(`${PAIR}&sigma-scales=1,0.5&generation=1`);
  await app.press("Add a subpopulation");
  await expect.poll(app.setting("sizes")).toBe("3x10");
  await page.getByRole("button", { name: "Follow subpopulation 1" }).hover();
  await app.press("Remove subpopulation 1");
  await expect.poll(app.setting("sigma-scales")).toBe("2x0.5");
  expect(app.setting("centroids")()).toMatch(/^1,0;[^;]+$/);
  await expect(page.getByRole("alert")).toHaveCount(0);
  await page.getByText("More", { exact: true }).click();
  await page.getByLabel("Configuration").selectOption("SP-CMA-[MIXED]");
  await expect.poll(app.setting("sigma-scales")).toBe("1,5x0.25");
  expect(app.setting("centroids")()).toBeNull();
});

test("a click follows a subpopulation", async ({ app, page }) => {
  await app.open(`${PAIR}&separation=orthogonal&generation=1&theme=light`);
  await expect.poll(() => tintAt(page, [3, 3])).toBe(2);
  await page.mouse.click(...(await pixelAt(page, [3, 3])));
  await expect.poll(app.setting("focus")).toBe("2");
  expect(app.setting("camera")()).toBe("follow");
  await app.press("Follow subpopulation 2");
  await expect.poll(app.setting("focus")).toBeNull();
});

test("the list of best points is the result's", async ({ app, page }) => {
  const settings = "algo=subpop&function=21&sizes=4x8&target=0&budget=6000";
  await app.open(`${settings}&generation=end`);
  await app.reaches("done");
  const { optima } = JSON.parse(cli("run", "--json", "--link", settings));
  const states = page.locator(".optima tbody td:last-child");
  await expect(states).toHaveText(optima.map((it) => (it.settled ? "yes" : "no")));
});

test("a scene replaces the run, and the caption follows the generation", async ({ app, page }) => {
  await app.open(`${PAIR}&slack=0.2&generation=1`);
  await app.reaches("paused");
  await page.getByLabel("Scene").selectOption("Curved RBF boundaries");
  await expect(page.locator(".caption")).toContainText(/an RBF SVM\. Stray samples.*Generation 2/);
  await expect(page.getByLabel("Boundaries").locator(":checked")).toHaveText(/^RBF SVM/);
  expect(app.setting("centroids")()).toBeNull();

  await app.open("view=subpop&sizes=2x10&centroids=centre&separation=orthogonal&generation=1");
  await expect(page.locator(".caption")).toContainText("No boundary parts 1 from 2");
  await page.keyboard.press("ArrowRight");
  await expect(page.locator(".caption")).toContainText("drop onto the boundary");
});

test("bad values are named beside their controls", async ({ app, page }) => {
  await app.open("view=subpop&sizes=5x1&init=grid&rate=7&generation=1");
  for (const name of ["sizes", "init", "rate"]) {
    await expect(page.locator(`[data-error-for=${name}]`)).toBeVisible();
  }
});
