// Inside a generation: its stages, and their numbers against the command line's trace.

import AxeBuilder from "@axe-core/playwright";
import { cli, expect, test } from "./site.js";

const PLAIN = "Draw z,Shape,Evaluate,Select,Recombine,Paths,Rank-one,Rank-μ,Update C,Update σ";

const stages = (page) => page.getByRole("list", { name: "Stages" }).getByRole("button");
const listStages = (page) => page.getByText(/^Stage \d+ of/).click();
const heading = (page) => page.locator(".walk-text h2");
const trace = (settings) =>
  cli("run", "--trace", "--json", "--link", settings).split("\n").map(JSON.parse);

/** Goes to a stage, and checks the numbers that its equations end with, to three digits. */
async function expectResult({ app, page }, stage, expected) {
  await app.press(stage);
  await expect(heading(page)).toContainText(stage);
  const texts = await page.locator(".equations mn").allTextContents();
  const shown = texts.slice(-expected.length).map((text) => Number(text.replaceAll("−", "-")));
  expect(shown).toHaveLength(expected.length);
  expected.forEach((value, i) => {
    expect(Math.abs(shown[i] - value), stage).toBeLessThanOrEqual(0.005 * Math.abs(value));
  });
}

test("the stages go forwards and backwards, across generations", async ({ app, page }) => {
  await app.open("function=8&generation=3");
  await app.reaches("paused");
  await app.press("Inside a generation");
  await listStages(page);
  await expect(stages(page)).toHaveText(PLAIN.split(","));
  await expect(heading(page)).toHaveText("Generation 3 · Draw z");
  await app.press("Previous stage");
  await expect(heading(page)).toHaveText("Generation 2 · Update σ");
  await page.keyboard.press("n");
  await expect(heading(page)).toHaveText("Generation 3 · Draw z");
  await app.press("Next stage");
  await page.getByRole("switch", { name: "Whitened coordinates" }).check();
  await expect.poll(app.setting("whiten")).toBe("1");
  await page.reload();
  await expect(heading(page)).toHaveText("Generation 3 · Shape");
  await expect(page.getByRole("img", { name: /u₁ from −3.4 to 3.4/ })).toBeVisible();
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  await app.press("Watch");
  await expect(page.locator(".caption")).toContainText("Generation 3");
});

test("the equations end in what the next generation starts from", async ({ app, page }) => {
  for (const modules of ["00000000000", "11111111010"]) {
    const settings = `function=10&lambda=12&modules=${modules}`;
    const [now, next] = trace(settings)
      .slice(4, 6)
      .map((line) => line.populations[0]);
    await app.open(`${settings}&phase=draw&generation=5`);
    await app.reaches("paused");
    await listStages(page);
    await expectResult({ app, page }, "Shape", now.points[0]);
    await expectResult({ app, page }, "Recombine", next.mean);
    await expectResult({ app, page }, "Update C", next.covariance.flat());
    await expectResult({ app, page }, "Update σ", [next.sigma]);
  }
});

test("stages come and go, and each has its sentence and MathML", async ({ app, page }) => {
  await app.open("function=3&dim=5&lambda=12&modules=11111111010&profile=2016&phase=draw");
  await listStages(page);
  const all =
    "Draw z,Right angles,Mirror,Threshold,Shape,Reflect,Evaluate,Pairs,Select,Recombine,Paths," +
    "Rank-one,Rank-μ,Active,Update C,Probes,Update σ";
  await expect(stages(page)).toHaveText(all.split(","));
  for (const stage of all.split(",")) {
    await expect(heading(page)).toHaveText(`Generation 1 · ${stage}`);
    await expect(page.locator(".walk-text p")).toHaveText(/^[A-Z].{20,}\.$/);
    expect(await page.locator(".equations math mn").count(), stage).toBeGreaterThan(0);
    await app.press("Next stage");
  }
  await app.press("Mirror");
  await page.getByRole("switch", { name: "Mirrored" }).uncheck();
  await expect(heading(page)).toHaveText("Generation 2 · Threshold");
});

test("a generation without an update ends early", async ({ app, page }) => {
  await app.open("function=1&budget=8&phase=sigma&generation=end");
  await expect(heading(page)).toHaveText("Generation 2 · Evaluate");
  await expect(page.locator(".walk-text")).toContainText("2 of 6 offspring evaluated");
  await expect(page.getByRole("button", { name: "Next stage" })).toBeDisabled();
  await app.open("formula=sqrt(-1-x^2)&phase=select&whiten=1");
  await expect(page.locator(".walk-text")).toContainText("None of the 4 samples");
});

test("it follows the chosen subpopulation through its correction", async ({ app, page }) => {
  const settings = "algo=subpop&function=21&sizes=4x12&separation=intersection&budget=200";
  const [now, next] = trace(settings)
    .slice(1, 3)
    .map((line) => line.populations[2]);
  await app.open(`${settings}&phase=correct&generation=2`);
  await listStages(page);
  await page.getByRole("combobox", { name: "Subpopulation", exact: true }).selectOption("3");
  await expect.poll(app.setting("focus")).toBe("3");
  await expect(page.locator(".walk-text")).toContainText(/boundary.* of 12 moved/);
  const moved = Number(await page.locator(".equations msub mn").last().textContent());
  await expectResult({ app, page }, "Correct", now.points[moved - 1]);
  await expectResult({ app, page }, "Recombine", next.mean);
});
