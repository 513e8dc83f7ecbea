// The Lessons view. What the lessons claim is checked in lesson-claims.spec.js.

import { compileLessons } from "../../scripts/site/lessons.js";
import { racersOf } from "./lessons/measure.js";
import { labelsOf, markedPixels, mentions, PICTURE, pixelsOf, plain } from "./lessons/page.js";
import { recordCanvasText, symbolsIn, textOnScreen } from "./lessons/page.js";
import { run as runCode } from "./python.js";
import { controlsInSight, expectCalm, expectPictureStays } from "./screen.js";
import { LAPTOP, PROJECTORS, SMALL_WINDOWS, STAGE } from "./screen.js";
import { cli, expect, test } from "./site.js";

const lessons = compileLessons();
const follow = (page, name) => page.getByRole("link", { name, exact: true }).click();
const isRace = (scene) => scene.includes("racers=");
const SERIES = ["--series-0"];
/** About what the cross of one mean takes. */
const LEAST_MARK = 20;

/** Waits until the scene has its picture, and any stage its marks. */
async function expectDrawn(app, page) {
  await expect(app.root).toHaveAttribute("data-state", /paused|running|done/);
  await expect(page.locator(PICTURE).locator("canvas, table").first()).toBeVisible();
  if (await page.locator(STAGE).count()) {
    await expect(page.locator(".legend li:not(.ramp)").first()).toBeAttached();
  }
}

for (const lesson of lessons) {
  test(`each scene of ${lesson.name} runs, and shows what its step mentions`, async ({
    app,
    page,
  }) => {
    await app.open(`view=lessons&lesson=${lesson.name}`);
    for (const step of lesson.steps) {
      const question = step.text + step.predict;
      const whole = question + step.answer + step.change;
      const seen = ["Run it", "New seed", "Show everything"];
      const expectMentioned = async (text) => {
        const { marks, charts, controls } = await labelsOf(page);
        seen.push(...marks, ...charts, ...controls);
        const unmentioned = [
          ...[...marks, ...charts].filter((label) => !mentions(text, label)),
          ...controls.filter((label) => !mentions(whole, label)),
        ];
        expect.soft(unmentioned, `shown in "${step.title}"`).toEqual([]);
      };
      const expectRuns = async (scene) => {
        await expectDrawn(app, page);
        await expect(page.getByRole("alert")).toHaveCount(0);
        await expectMentioned(whole);
        if (scene.startsWith("view=code")) {
          await runCode(page);
          await expect(page.locator(".legend")).toContainText("Search ellipse");
          await expectMentioned(whole);
        }
        if (!/^view=(es|classics|subpop|operators)&/.test(scene)) return;
        await page.keyboard.press("e");
        const run = isRace(scene) ? Object.values(racersOf(scene))[0] : scene;
        const result = cli("run", "--json", "--link", run);
        await expect(app.root).toHaveAttribute("data-result", result);
        // Operators keeps the whole box in view, and its individuals at rest have no colour.
        const stages = scene.startsWith("view=operators") ? [] : await page.locator(STAGE).all();
        for (const stage of stages) {
          const message = `marks on the stage at the end of ${scene}`;
          await expect.poll(() => markedPixels(stage), { message }).toBeGreaterThan(LEAST_MARK);
        }
        await expectMentioned(whole);
      };

      const { Scene, Run, ...others } = step.links;
      await expect(page.getByRole("heading", { name: step.title })).toBeVisible();
      await expectDrawn(app, page);
      await expectMentioned(question);
      await expect(page.locator(".change"), "no run of the step before").toHaveCount(0);
      await expectRuns(Scene);
      const { charts } = await labelsOf(page);
      await app.press("Run it");
      await expectRuns(Run ?? Scene);
      if (Run && charts.length && !isRace(Run)) {
        await expect(page.locator(".change")).toContainText("Last run, be");
      }
      await app.press("Show the answer");
      for (const [label, scene] of Object.entries(others)) {
        await follow(page, label);
        await expect.poll(app.setting("scene")).toBe(scene);
        await expectRuns(scene);
      }
      const bold = whole.match(/<strong>.*?<\/strong>/g) ?? [];
      const isLabel = (words) =>
        seen.some((it) => mentions(it, plain(words).trim().replace(/s$/, "")));
      expect
        .soft(
          bold.filter((it) => !isLabel(it)),
          `bold in "${step.title}"`,
        )
        .toEqual([]);
      await page.locator(".onward").click();
    }
  });

  test(`${lesson.name} opens calmly, and keeps its picture in sight`, async ({ app, page }) => {
    await app.open(`view=lessons&lesson=${lesson.name}`);
    await expectDrawn(app, page);
    await expectCalm(page, { controls: 20, share: 0.42, picture: `${PICTURE}, .code-editor` });
    for (const step of lesson.steps) {
      await expect(page.getByRole("heading", { name: step.title })).toBeAttached();
      await app.press("Show the answer");
      await expectDrawn(app, page);
      for (const size of [...SMALL_WINDOWS, LAPTOP]) {
        await page.setViewportSize(size);
        await expect(page.locator(".panels .lesson-text")).toHaveCount(size === LAPTOP ? 0 : 1);
        const name = `${step.title}, ${size.width}×${size.height}`;
        await test.step(name, () => expectPictureStays(page, { picture: PICTURE }));
      }
      await page.locator(".onward").click();
    }
  });
}

test("the first lesson explains every symbol that its steps open with", async ({ app, page }) => {
  await recordCanvasText(page);
  await app.open(`view=lessons&lesson=${lessons[0].name}`);
  for (const step of lessons[0].steps) {
    await expect(page.getByRole("heading", { name: step.title })).toBeVisible();
    await expectDrawn(app, page);
    for (const chart of await page.locator(".chart").all()) {
      await expect(chart.locator(".chart-veil")).toBeAttached();
    }
    const [shown, explained] = [await textOnScreen(page), plain(step.text)].map(symbolsIn);
    expect(shown, "the stage's axes are read too").toContain("x₁");
    expect(shown.filter((it) => !explained.includes(it))).toEqual([]);
    await page.locator(".onward").click();
  }
});

test("the caption of a run without selection says so", async ({ app, page }) => {
  await app.open("view=lessons&lesson=generation&lesson-step=3&reveal=1");
  await expect(page.locator(".caption")).toContainText("nothing leads it downhill");
  await follow(page, "the best 6");
  await expect(page.locator(".caption")).toContainText("its mean moves toward the best samples");
});

test("until the answer, a chart hides its unplayed curve but not the last run", async ({
  app,
  page,
}) => {
  await app.open("view=lessons&lesson=sampling");
  const [chart, cover] = ["[role=img]", ".chart-cover"].map((it) => page.locator(`.chart ${it}`));
  await expect.poll(() => pixelsOf(chart, SERIES, 0.5)).toBeGreaterThan(0);
  await expect.poll(() => pixelsOf(cover, ["--muted"])).toBeGreaterThan(0);
  // Halfway between --muted and --paper, as a ghost is drawn.
  await page.addStyleTag({ content: ":root { --pale: #acb0b6 }" });
  const before = await pixelsOf(cover, ["--pale"], 0.5);
  await page.getByRole("switch", { name: "Mirrored" }).click();
  await expect(page.locator(".change")).toContainText("Mirrored on → off");
  await expect.poll(() => pixelsOf(cover, ["--pale"], 0.5)).toBeGreaterThan(before + 500);
  expect(await pixelsOf(cover, SERIES)).toBe(0);
  await app.press("Show the answer");
  await expect(cover).toHaveCount(0);
});

test("each card has its picture in both themes, and the tab leads back to them", async ({
  app,
  page,
}) => {
  const loaded = [];
  page.on("request", (request) => loaded.push(request.url()));
  await app.open("view=lessons&lesson=restarts&lesson-step=2&theme=light");
  await expectDrawn(app, page);
  expect(loaded.filter((url) => url.includes("lesson-pictures"))).toEqual([]);
  await page.locator("header").getByRole("link", { name: "Lessons" }).click();
  const pictures = page.locator(".lessons li img");
  await expect(pictures, "scripts/pictures makes them").toHaveCount(lessons.length);
  const areDark = () =>
    pictures.evaluateAll((all) =>
      Promise.all(
        all.map(async (image) => {
          await image.decode();
          const pen = new OffscreenCanvas(40, 20).getContext("2d");
          pen.drawImage(image, 0, 0, 40, 20);
          const green = pen.getImageData(0, 0, 40, 20).data.filter((_, at) => at % 4 === 1);
          return green.reduce((sum, value) => sum + value, 0) / green.length < 128;
        }),
      ),
    );
  expect(await areDark()).not.toContain(true);
  await app.press("Dark theme");
  await expect.poll(areDark).not.toContain(false);
});

test("lessons that fail to load can be tried again", async ({ page, site }) => {
  await page.route(`${site}lessons-*`, (route) => route.abort(), { times: 1 });
  await page.goto(`${site}#view=lessons&lesson=restarts`);
  await expect(page.getByRole("alert")).toContainText("The lessons could not load");
  await page.getByRole("button", { name: "Try again" }).click();
  await expect(page.getByRole("heading", { name: "Stuck" })).toBeVisible();
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("a lesson fits a projector and a course page", async ({ app, page }) => {
  const frames = [{ width: 900, height: 600 }, ...SMALL_WINDOWS];
  for (const [mode, sizes] of Object.entries({
    presenter: [...PROJECTORS, LAPTOP],
    embed: frames,
  })) {
    await app.open(`view=lessons&lesson=step-size&${mode}=1&hide=lesson-list`);
    await expectDrawn(app, page);
    for (const size of sizes) {
      await page.setViewportSize(size);
      await expect(page.getByRole("heading", { name: "Start far too small" })).toBeInViewport();
      await expect(() => expectCalm(page, { controls: 20, share: 0.3 })).toPass();
      await expectPictureStays(page);
      await page
        .locator(".panels, .lesson-text")
        .evaluateAll((all) => all.forEach((it) => it.scroll(0, 0)));
    }
    expect(await controlsInSight(page)).not.toContain("Lessons");
  }
});

test("a released link to a changed scene keeps its scene", async ({ app, page }) => {
  const scene = "view=es&function=rastrigin&shift=1&seed=5&budget=20000&camera=box&hide=charts";
  await app.open(
    `view=lessons&lesson=restarts&lesson-step=2&reveal=1&scene=${encodeURIComponent(scene)}`,
  );
  await expect(page.getByText("A saw:")).toBeVisible();
  await expect(page.getByLabel("Seed", { exact: true })).toHaveValue("5");
  await expect(page.locator(".chart")).toHaveCount(0);
  await page.keyboard.press("e");
  expect(await app.result()).toBe(cli("run", "--json", "--link", scene));
});

test("the address keeps the step, the answer and a changed scene", async ({ app, page }) => {
  await app.open("view=lessons&theme=dark");
  await expect(page.locator(".lessons li")).toHaveCount(lessons.length);
  await page.getByRole("link", { name: "Why the step size adapts" }).click();
  await follow(page, "Next →");
  await expect(page.getByRole("heading", { name: "How it knows" })).toBeFocused();
  await app.press("Show the answer");
  await app.press("Show everything");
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
    "lesson=<b>none": "lesson=<b>none: must be one of generation, one-fifth",
    "lesson=Restarts&lesson-step=9": "lesson-step=9: must be from 1 to 3",
    "lesson=restarts&scene=lambda%3D1%26hide%3Dcontrols": "lambda=1",
    "lesson=restarts&scene=view%3Dlessons": "a lesson cannot be a scene",
  };
  for (const [settings, message] of Object.entries(messages)) {
    await app.open(`view=lessons&${settings}`);
    await expect(page.getByRole("alert")).toContainText(message);
  }
});

test("a small window has a step's text once, whichever view is its scene", async ({
  app,
  page,
}) => {
  await page.setViewportSize({ width: 700, height: 450 });
  await app.open("view=lessons&lesson=step-size&scene=view%3Dinit");
  await expect(page.locator(".init-tile:visible").first()).toBeVisible();
  await expect(page.locator(".lesson-text")).toHaveCount(1);
});
