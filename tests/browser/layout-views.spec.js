// The figures of layout.spec.js, for the views whose main picture is not always a stage.

import { run } from "./python.js";
import {
  LAPTOP,
  PROJECTORS,
  SMALL_WINDOWS,
  controlsInSight,
  expectCalm,
  expectPictureStays,
} from "./screen.js";
import { expect, test } from "./site.js";

const picture = ".centre .stage-frame";
const OPERATORS = "algo=aoea&function=rastrigin&generations=9&generation=2";
const EVOLVE = "view=evolve&function=10&runs=2&pinned=xxxxx000000&generation=2";
/** A link, and then the buttons that lead to the view's other pictures. */
const VIEWS = [
  ["view=classics&algo=de&function=ellipsoid&generation=3"],
  ["racers=es,de,pso,bfgs&function=rastrigin&spent=80"],
  [OPERATORS, "Trees", "Paths", "Race"],
  [`${OPERATORS}&dim=20&tree=3`],
  ["algo=haea&function=rastrigin&generations=9&generation=2"],
  ["view=init&count=32&generation=9"],
  ["view=init&count=8&dim=3&point-axes=1,2,3&generation=end"],
  [`${EVOLVE}&sweep=1&evolve-pane=ga`, "Map", "Ranking", "Modules", "Compare", "Repeats"],
];

async function expectFigures(app, page) {
  await expectCalm(page, { controls: 36, share: 0.42, picture });
  await app.press("Presenter mode");
  for (const size of PROJECTORS) {
    await page.setViewportSize(size);
    await expectCalm(page, { controls: 15, share: 0.55, picture });
  }
  await page.setViewportSize(LAPTOP);
  await app.press("Presenter mode");
  await expectUsable(page);
}

async function expectUsable(page) {
  for (const size of SMALL_WINDOWS) {
    await page.setViewportSize(size);
    await test.step(`${size.width}×${size.height}`, () => expectPictureStays(page, { picture }));
  }
  await page.locator("main details").evaluateAll((all) => all.forEach((it) => (it.open = false)));
  await page.setViewportSize(LAPTOP);
}

for (const [link, ...buttons] of VIEWS) {
  test(`${link} is calm, and keeps its picture in sight`, async ({ app, page }) => {
    await app.open(link);
    await app.reaches("paused");
    await expectFigures(app, page);
    for (const name of buttons) {
      await app.press(name);
      await test.step(name, () => expectFigures(app, page));
    }
  });
}

test("Code is calm before and after Run, and so is its race", async ({ app, page }) => {
  await app.open("view=code&function=8&generation=3");
  await app.reaches("paused");
  await expectFigures(app, page);
  await run(page);
  await expectFigures(app, page);
  await app.press("Race");
  await expect(page.getByRole("slider", { name: "Evaluations" })).toBeVisible();
  await expectFigures(app, page);
});

test("Results is calm, and keeps its figure in sight", async ({ app, page }) => {
  await app.open("view=results&preset=quick");
  await app.reaches("done");
  await expectFigures(app, page);
  await app.figure("ECDF of the targets");
  await expect(page.locator(".chart")).toBeVisible();
  await expectFigures(app, page);
  await app.figure("ERT table");
  await expect(page.locator(".results-table")).toBeVisible();
  await expectFigures(app, page);
});

test("a small window shows whole tiles and a whole generation", async ({ app, page }) => {
  await page.setViewportSize(SMALL_WINDOWS[2]);
  await app.open("view=init&count=32&generation=end");
  await app.press("Sobol");
  const tile = page.locator(".init-tile:visible");
  await expect(tile).toHaveText("Sobol");
  expect((await tile.boundingBox()).height).toBeGreaterThanOrEqual(220);

  await app.open(EVOLVE);
  await app.reaches("paused");
  for (const size of SMALL_WINDOWS) {
    await page.setViewportSize(size);
    await expect(page.locator(".brood")).toBeInViewport({ ratio: 1 });
  }
});

for (const [link, name, content] of [
  [OPERATORS, "freeze", ".stage-frame > canvas, .legend"],
  ["view=init&count=8&generation=end", "dim", ".init-tile, .legend, .init-measures"],
  [EVOLVE, "runs", ".brood, .legend"],
  [`${EVOLVE}&evolve-pane=ranking`, "runs", ".ranking"],
  ["view=results&functions=1&dims=2&instances=1", "dims", ".chart"],
]) {
  test(`show=${name} keeps the content of ${link}, and one control`, async ({ app, page }) => {
    await app.open(`${link}&show=${name}&hide=transport`);
    for (const part of content.split(", ")) await expect(page.locator(part).first()).toBeVisible();
    const controls = await controlsInSight(page);
    expect(controls.filter((it) => it !== "Show as a table")).toHaveLength(1);
    await expect(page.locator(`#field-${name}`)).toBeInViewport();
  });
}
