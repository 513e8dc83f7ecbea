// The Lessons view. What the lessons claim is checked in lesson-claims.spec.js.

import { compileLessons } from "../../scripts/site/lessons.js";
import { cli, expect, test } from "./site.js";

const lessons = compileLessons();
const follow = (page, name) => page.getByRole("link", { name, exact: true }).click();

for (const lesson of lessons) {
  test(`every scene of ${lesson.name} opens beside its text`, async ({ app, page }) => {
    await app.open(`view=lessons&lesson=${lesson.name}`);
    const expectScene = async (scene) => {
      await expect(
        page.locator(".lesson-scene").locator("canvas, table, .panel").first(),
      ).toBeAttached();
      await expect(app.root).toHaveAttribute("data-state", /paused|running|done/);
      await expect(page.getByRole("alert")).toHaveCount(0);
      if (!/^view=(es|subpop)&/.test(scene)) return;
      await page.keyboard.press("e");
      const result = cli("run", "--json", "--link", scene);
      await expect(app.root).toHaveAttribute("data-result", result);
    };
    for (const step of lesson.steps) {
      const { Scene, Run, ...others } = step.links;
      await expect(page.getByRole("heading", { name: step.title })).toBeVisible();
      await expectScene(Scene);
      await app.press("Run it");
      await expectScene(Run ?? Scene);
      await app.press("Show the answer");
      for (const [label, scene] of Object.entries(others)) {
        await follow(page, label);
        await expect.poll(app.setting("scene")).toBe(scene);
        await expectScene(scene);
      }
      await page.locator(".onward").click();
    }
  });
}

test("the address keeps the step, the answer and a changed scene", async ({ app, page }) => {
  await app.open("view=lessons&theme=dark");
  await expect(page.locator(".lessons li")).toHaveCount(lessons.length);
  await page.getByRole("link", { name: "Why the step size adapts" }).click();
  await follow(page, "Next →");
  await app.press("Show the answer");
  await app.press("Show the controls");
  const seed = page.getByLabel("Seed", { exact: true });
  await seed.fill("7");
  await expect.poll(app.setting("scene")).toContain("seed=7");
  await page.reload();
  await expect(seed).toHaveValue("7");
  await expect(page.getByText("On the approach they line up")).toBeVisible();
  expect(["view", "lesson-step", "theme"].map((name) => app.setting(name)())).toEqual([
    "lessons",
    "2",
    "dark",
  ]);
  await page.goBack();
  await expect(seed).toHaveValue("1");
  await app.press("Restore the scene");
  await expect.poll(app.setting("scene")).toBeNull();
});

test("a wrong lesson, step or scene is named", async ({ app, page }) => {
  const messages = {
    "lesson=<b>none": "lesson=<b>none: must be one of generation, step-size",
    "lesson=Restarts&lesson-step=9": "lesson-step=9: must be from 1 to 3",
    "lesson=restarts&scene=lambda%3D1%26hide%3Dcontrols": "lambda=1",
    "lesson=restarts&scene=view%3Dlessons": "a lesson cannot be a scene",
  };
  for (const [settings, message] of Object.entries(messages)) {
    await app.open(`view=lessons&${settings}`);
    await expect(page.getByRole("alert")).toContainText(message);
  }
});

test("on a phone, the scene stands between question and answer", async ({ app, page }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await app.open("view=lessons&lesson=operators");
  await app.press("Run it");
  await expect(page.locator(".stage canvas").first()).toBeInViewport();
  const top = async (part) => (await page.locator(`.lesson-${part}`).boundingBox()).y;
  expect(await top("scene")).toBeLessThan(await top("answer"));
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
});
