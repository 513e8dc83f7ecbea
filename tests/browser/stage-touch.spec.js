// The stage under fingers, with the browser's own touch handling.

import { expect, test } from "./site.js";
import { at, numbers, open, shows } from "./stage.js";

test.use({ hasTouch: true, isMobile: true, viewport: { width: 390, height: 844 } });

/** Moves fingers together, each along a way from one spot to another. */
async function swipe(page, ...ways) {
  const device = await page.context().newCDPSession(page);
  const ends = await Promise.all(ways.map((way) => Promise.all(way.map((it) => at(page, ...it)))));
  for (let step = 0; step <= 8; step++) {
    const touchPoints = ends.map(([from, to], id) => {
      const [x, y] = from.map((start, axis) => start + ((to[axis] - start) * step) / 8);
      return { x, y, id };
    });
    const type = step ? "touchMove" : "touchStart";
    await device.send("Input.dispatchTouchEvent", { type, touchPoints });
  }
  await device.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
}

/** The way from a spot, this far right and down. */
const way = (x, y, right, down) => [
  [x, y],
  [x + right, y + down],
];

test("one finger scrolls the page, and leaves the camera and Follow alone", async ({
  app,
  page,
}) => {
  for (const [settings, form] of [
    ["dim=2", /from above/],
    ["dim=3", /A cube/],
  ]) {
    await open({ app, page }, `${settings}&generation=1&camera=follow`, form);
    await page.addStyleTag({ content: "body { padding-bottom: 100vh }" });
    if (settings === "dim=2") await swipe(page, way(0.1, 0.9, 0.4, 0));
    await swipe(page, way(0.1, 0.9, 0.1, -0.4));
    await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(20);
    // The link hears of a camera once it has rested.
    await page.waitForTimeout(500);
    expect([app.setting("camera")(), app.setting("orbit")()]).toEqual(["follow", null]);
  }
});

test("two fingers pan and zoom, and one drags a start", async ({ app, page }) => {
  await open(
    { app, page },
    "view=subpop&sizes=2x9&centroids=0,0;4,4&generation=1&camera=0,0,5",
    /from above/,
  );
  // The legend has two lines by now, and the drag leaves it marks for only one.
  await expect(page.locator(".stage .legend")).toContainText("Mean");
  await swipe(page, way(0.5, 0.5, 0, -0.2));
  await expect.poll(() => numbers(app.setting("centroids")().split(";")[0])[1]).toBeCloseTo(2, 1);
  expect(app.setting("camera")()).toBe("0,0,5");
  await swipe(page, way(0.4, 0.6, -0.1, 0.2), way(0.6, 0.6, 0.1, 0.2));
  const camera = () => numbers(app.setting("camera")());
  await expect.poll(camera).toEqual([0, 0.5, 2.5].map((it) => expect.closeTo(it, 1)));
});

test("a finger that sets out sideways turns the cube", async ({ app, page }) => {
  await open({ app, page }, "dim=3&generation=1&camera=follow", /A cube.*turned 30°/);
  await swipe(page, way(0.4, 0.95, -0.25, 0));
  await shows(page, /turned (89|90|91)° and tilted 35°/);
  await expect.poll(app.setting("orbit")).not.toBeNull();
  expect(app.setting("camera")()).toBe("follow");
});
