// What holds for every view: it passes axe-core, fits a phone, and embeds.

import AxeBuilder from "@axe-core/playwright";
import { expect, iframe, test } from "./host.js";
import { VIEWS } from "./views.js";

const OPEN = /paused|running|done/;

async function violations(page) {
  const { violations } = await new AxeBuilder({ page })
    .options({ iframes: false })
    .setLegacyMode()
    .analyze();
  return violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html}`));
}

const sidewaysScroll = (frame) =>
  frame.evaluate(() => document.documentElement.scrollWidth - innerWidth);

test("these tests know every view", async ({ app, page }) => {
  await app.open("autoplay=0");
  const tabs = page.getByRole("navigation", { name: "Views" }).getByRole("link");
  await expect(tabs).toHaveCount(VIEWS.length);
  const links = await tabs.evaluateAll((all) => all.map((tab) => tab.getAttribute("href")));
  expect(links).toEqual(VIEWS.map((view) => `#view=${view}`));
});

for (const view of VIEWS) {
  test(`${view} passes axe-core in both themes, and fits a phone`, async ({ app, page }) => {
    await app.open(`view=${view}&autoplay=0`);
    await app.reaches(OPEN);
    expect.soft(await violations(page), "light").toEqual([]);
    await app.press("Dark theme");
    await expect(app.root).toHaveAttribute("data-dark");
    expect.soft(await violations(page), "dark").toEqual([]);
    await page.setViewportSize({ width: 360, height: 740 });
    await expect.poll(() => sidewaysScroll(page), { timeout: 5000 }).toBe(0);
    const undescribed = "canvas:not([aria-hidden], [role=img][aria-label], button canvas)";
    await expect(page.locator(undescribed)).toHaveCount(0);
  });

  test(`${view} embeds at 320 px with storage forbidden`, async ({ host, page, site }) => {
    const src = `${site}evoscope.html#view=${view}&embed=1&autoplay=0`;
    await host.open(iframe(src, 'width="320" height="480" sandbox="allow-scripts"'));
    await host.reaches(OPEN);
    await expect
      .poll(host.last("ready"))
      .toMatchObject({ settings: expect.stringContaining(`view=${view}`) });
    await expect(host.frame().getByRole("link", { name: "Open the full app" })).toBeInViewport();
    await expect(host.frame().getByRole("alert")).toHaveCount(0);
    expect(await sidewaysScroll(page.frames()[1])).toBe(0);
  });
}

test("the Share dialog and the example course page do too", async ({ app, page, site }) => {
  await app.open("autoplay=0");
  await app.press("Share");
  await expect(page.getByRole("dialog")).toBeVisible();
  expect.soft(await violations(page), "light").toEqual([]);
  await page.emulateMedia({ colorScheme: "dark" });
  await page.setViewportSize({ width: 360, height: 740 });
  await expect(app.root).toHaveAttribute("data-dark");
  expect.soft(await violations(page), "dark").toEqual([]);
  expect(await page.getByRole("dialog").evaluate((it) => it.scrollWidth - it.clientWidth)).toBe(0);
  await page.goto(`${site}course.html`);
  expect(await violations(page)).toEqual([]);
  expect(await sidewaysScroll(page)).toBe(0);
});
