// The figures that keep a screen calm; docs/architecture.md lists them.

import AxeBuilder from "@axe-core/playwright";
import {
  LAPTOP,
  PROJECTORS,
  SMALL_WINDOWS,
  STAGE,
  controlsInSight,
  expectCalm,
  expectPictureStays,
} from "./screen.js";
import { expect, test } from "./site.js";

const SIDE_BY_SIDE = "view=es&function=8&modules=10000000000&pin=lambda%3D12";
const RUNS = ["view=es", "view=subpop", "view=es&function=8&phase=shape"];
const name = ({ width, height }) => `${width}×${height}`;

/** Opens a link, and waits until the legend has taken its room. */
async function open({ app, page }, link) {
  await app.open(`${link}&autoplay=0`);
  await app.reaches("paused");
  await page.locator(".legend .swatch").first().waitFor({ state: "attached" });
}

for (const link of [...RUNS, SIDE_BY_SIDE]) {
  test(`${link} is calm on a laptop and on a projector`, async ({ app, page }) => {
    await open({ app, page }, link);
    await expectCalm(page, { controls: 36, share: 0.42 });
    await app.press("Presenter mode");
    for (const size of PROJECTORS) {
      await page.setViewportSize(size);
      await expectCalm(page, { controls: 15, share: 0.55 });
      await expect(page.locator(".transport")).toBeInViewport({ ratio: 1 });
    }
  });

  test(`${link} keeps its stage in sight in small windows`, async ({ app, page }) => {
    await open({ app, page }, link);
    for (const size of SMALL_WINDOWS) {
      await page.setViewportSize(size);
      // Two stages of 220 px and a bar do not fit in this frame, whichever way they stand.
      const least = link === SIDE_BY_SIDE && size.width === 360 ? 165 : undefined;
      await test.step(name(size), () => expectPictureStays(page, { least }));
    }
    await page.setViewportSize(PROJECTORS[1]);
    await expect(page.locator(".transport")).toBeInViewport({ ratio: 1 });
  });
}

test("so does an embed, with a ghost, a note and a long formula", async ({ app, page }) => {
  const formula = encodeURIComponent("x^2 + 10*sin(y) + " + "0*x + ".repeat(40) + "1");
  await open({ app, page }, `formula=${formula}&modules=11111111111&embed=1`);
  await page.getByRole("switch", { name: "Elitism" }).uncheck();
  await expect(page.locator(".change")).toBeVisible();
  await page.keyboard.press("e");
  await app.reaches("done");
  for (const size of SMALL_WINDOWS) {
    await page.setViewportSize(size);
    await test.step(name(size), () => expectPictureStays(page));
  }
});

test("presenter mode has one chart, and its controls in a drawer", async ({ app, page }) => {
  await open({ app, page }, "presenter=1");
  await expect(page.locator(".chart:visible")).toHaveCount(1);
  expect(await controlsInSight(page)).not.toContain("Elitism");
  await app.press("Controls");
  await page.getByRole("switch", { name: "Elitism" }).check();
  await expect(page.locator(STAGE)).toBeInViewport({ ratio: 1 });
  await app.press("Controls");
  await expect(page.locator(".change")).toContainText("Elitism off → on");

  await open({ app, page }, "presenter=1&lambda=1");
  await expect(page.getByRole("alert")).toBeInViewport();
});

test("the legend names what is drawn, and Layers switches it", async ({ app, page }) => {
  const legend = page.getByRole("list", { name: "Marks on the stage" });
  await open({ app, page }, "function=8&generation=5");
  await expect(legend).toContainText("Trail");
  await expect(legend).not.toContainText("Covariance path");
  await app.press("Layers");
  await page.getByRole("checkbox", { name: "Covariance path" }).check();
  await page.getByRole("checkbox", { name: "Trail", exact: true }).uncheck();
  await expect(legend).toContainText("Covariance path");
  await expect(legend).not.toContainText("Trail");
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  await page.keyboard.press("Escape");
  await expect(page.getByRole("button", { name: "Layers" })).toBeFocused();
  await expect(page.getByRole("checkbox", { name: "Covariance path" })).toBeHidden();

  // Elitism is on, but no parent has survived into the first generation.
  await open({ app, page }, "function=8&modules=01000000000&generation=1");
  await expect(page.locator(".layers")).toContainText("Surviving parent");
  await expect(legend).not.toContainText("Surviving parent");

  // An empty cube has no shades to explain.
  await expect(legend).toContainText("high");
  await open({ app, page }, "view=subpop&dim=3&generation=1");
  await expect(legend).toContainText("Mean");
  await expect(legend).not.toContainText("high");
});

test("the first module is a few keys away", async ({ app, page }) => {
  await open({ app, page }, "view=es");
  for (const key of ["Tab", "Enter", ...Array(7).fill("Tab"), "Space"]) {
    await page.keyboard.press(key);
  }
  await expect.poll(app.setting("modules")).toBe("10000000000");
});

test("in a narrow window the tabs are one menu", async ({ app, page }) => {
  await open({ app, page }, "function=3");
  await page.setViewportSize(SMALL_WINDOWS[0]);
  await expect(page.getByRole("navigation").getByRole("link")).toHaveCount(0);
  await page.getByLabel("Go to").selectOption("Subpopulations");
  await expect.poll(app.setting("view")).toBe("subpop");
  await page.getByLabel("Go to").selectOption("Strategy");
  await expect.poll(app.setting("function")).toBe("3");
  await page.setViewportSize(LAPTOP);
  await expect(page.getByLabel("Go to")).toBeHidden();
});
