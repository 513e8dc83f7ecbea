// Setting an experiment up: its draft, the runs that it reuses, and its contenders.

import { SMALL, bench, download, stored } from "./results.js";
import { expect, test } from "./site.js";

const contenders = (page) => page.locator(".contenders li");
const withs = (page) => new URLSearchParams(new URL(page.url()).hash.slice(1)).getAll("with");

async function type(page, label, text) {
  await page.getByLabel(label, { exact: true }).fill(text);
  await page.keyboard.press("Enter");
}

async function finishes(app, page, runs) {
  await expect(page.getByText(`All ${runs} runs are finished.`)).toBeVisible();
  await app.reaches("done");
}

test("edits leave one draft, until it is named or run on purpose", async ({ app, page }) => {
  await app.open(SMALL);
  await finishes(app, page, 24);
  for (const last of [4, 5, 6]) {
    await type(page, "Instances", `1-${last}`);
    await finishes(app, page, 8 * last);
  }
  await expect(stored(page)).toHaveText([/48 of 48 runs; a draft/]);
  await type(page, "Name of this experiment", "Named");
  await type(page, "Dimensions", "2");
  await finishes(app, page, 24);
  await expect(stored(page)).toHaveText([/24 of 24 runs; a draft/, "Named48 of 48 runs"]);

  await app.open(`${SMALL}&seed=5&autoplay=0`);
  await app.reaches("paused");
  await app.press("Play");
  await finishes(app, page, 24);
  await app.open(`${SMALL}&seed=9&generation=end`);
  await finishes(app, page, 24);
  await type(page, "Instances", "1");
  await finishes(app, page, 8);
  await expect(stored(page)).toHaveText([/a draft/, /24 runs$/, /24 runs$/, /^Named/]);
});

test("a draft that another tab has replaced is whole once it is named", async ({
  app,
  page,
  context,
  site,
}) => {
  await app.open(SMALL);
  await finishes(app, page, 24);
  const other = await context.newPage();
  await other.goto(`${site}#${SMALL}&seed=5`);
  await expect(other.locator("[data-evoscope]")).toHaveAttribute("data-state", "done");
  await expect(stored(other)).toHaveCount(1);
  await type(page, "Name of this experiment", "Mine");
  await expect(stored(page)).toHaveText(["Mine24 of 24 runs"]);
  await app.reaches("done");
  await app.open(`${SMALL}&autoplay=0`);
  await finishes(app, page, 24);
});

test("an extended experiment does only its new runs, and equals a fresh one", async ({
  app,
  page,
}) => {
  await app.open(`${SMALL}&generation=end`);
  await finishes(app, page, 24);
  await app.open(`${SMALL}&autoplay=0`);
  await type(page, "Instances", "1-4");
  await type(page, "Functions", "1,2,8");
  await type(page, "Or type its settings", "10100001000");
  await expect(contenders(page)).toHaveText(["Plain", "Two", "ES 10100001000"]);
  await expect(page.getByText("24 of 72 runs are finished")).toBeVisible();
  await expect(stored(page)).toHaveCount(1);
  await app.press("Play");
  await finishes(app, page, 72);
  await page.getByRole("button", { name: "Delete…" }).last().click();
  await app.press("Delete");
  await expect(stored(page)).toHaveText([/72 of 72 runs$/]);
  await app.reaches("done");
  await page.reload();
  await finishes(app, page, 72);
  expect((await download(page, "Save")).text).toBe(bench(page.url()).text);
});

test("a contender is renamed, and edited with the Strategy view's controls", async ({
  app,
  page,
}) => {
  const dialog = page.getByRole("dialog");
  await app.open(`${SMALL}&figure-baseline=Two&generation=end`);
  await finishes(app, page, 24);
  await app.open(`${SMALL}&figure-baseline=Two&autoplay=0`);
  await app.press("Edit Two");
  await type(page, "Name", "Plain");
  await expect(dialog.getByRole("alert")).toContainText("second contender named Plain");
  await type(page, "Name", "A & B");
  await expect(contenders(page)).toHaveText(["Plain", "A & B"]);
  await finishes(app, page, 24);
  await expect(dialog).toHaveCount(0);
  expect(app.setting("figure-baseline")()).toBe("A & B");

  await app.press("Edit Plain");
  await dialog.getByLabel("Name", { exact: true }).fill("");
  await dialog.getByRole("switch", { name: /^Active/ }).check();
  // That is the usual λ in 3-D, and must hold in 2-D too.
  await dialog.locator("#field-lambda").fill("7");
  await app.press("Apply");
  await expect(contenders(page).first()).toHaveText("Active CMA-ES lambda=7");
  await expect.poll(() => withs(page)[0]).toMatch(/modules=10000000000.*lambda=7/);
  expect(withs(page)[0]).not.toMatch(/&(mu|sigma|budget|dim)=/);

  await app.press("Edit Active CMA-ES lambda=7");
  await dialog.getByRole("switch", { name: /^Active/ }).uncheck();
  await page.keyboard.press("Escape");
  await expect(dialog).toHaveCount(0);
  await expect(page.getByText("12 of 24 runs are finished")).toBeVisible();
});

test("Add to an experiment adds to the open one, without the demo's λ and σ", async ({
  app,
  page,
}) => {
  const visit = async (tab) => {
    await page.locator("header").getByText(tab, { exact: true }).first().click();
    if (tab === "Strategy") await app.openMore();
  };
  await app.open(`${SMALL}&autoplay=0`);
  await app.reaches("paused");
  await visit("Strategy");
  await page.getByRole("switch", { name: /^Active/ }).check();
  await app.press("Add to an experiment");
  await app.press("Open (1)");
  await expect(contenders(page)).toHaveText(["Plain", "Two", "Active CMA-ES"]);
  await expect.poll(app.setting("functions")).toBe("1,8");

  await visit("Strategy");
  await page.getByLabel("with this demo's λ = 12 and σ = 0.6").check();
  await app.press("Add to an experiment");
  await expect(page.getByRole("button", { name: "Open (1)" })).toBeVisible();
  await visit("Results");
  await expect(contenders(page)).toHaveText(["Plain", "Two", /Active/, /lambda=12 sigma=0.6/]);
  await page.goBack();
  await expect(contenders(page)).toHaveCount(3);
});

test("contenders add up across tabs, and another link only offers them", async ({
  app,
  page,
  context,
  site,
}) => {
  const other = await context.newPage();
  await other.goto(`${site}#view=es&lambda=20&autoplay=0`);
  await other.getByText("More", { exact: true }).click();
  await other.getByRole("button", { name: "Add to an experiment" }).click();
  await expect(other.getByRole("button", { name: "Open (1)" })).toBeVisible();
  await app.open("view=es&function=8&modules=10000000000&autoplay=0");
  await app.openMore();
  await app.press("Add to an experiment");
  await app.press("Add to an experiment");
  await app.press("Open (2)");
  await expect(contenders(page)).toHaveText([/lambda=20/, /Active/]);
  await expect.poll(app.setting("functions")).toBe("8");
  await type(page, "Or type its settings", "lambda=1");
  await expect(page.getByRole("alert")).toContainText("lambda");
  await page.getByLabel("Add a contender").selectOption("HAEA");
  await expect(contenders(page)).toHaveText([/lambda=20/, /Active/, /HAEA/]);
  await app.reaches("paused");

  await other.getByRole("button", { name: "Add to an experiment" }).click();
  await expect(async () => {
    await app.open(`${SMALL}&autoplay=0`);
    await expect(page.getByText("1 collected from runs")).toBeVisible({ timeout: 2000 });
  }).toPass();
  await page.reload();
  await expect(page.getByText("1 collected from runs")).toBeVisible();
  await expect(contenders(page)).toHaveCount(2);
  await app.press("Add");
  await expect(contenders(page)).toHaveText(["Plain", "Two", /lambda=20/]);
});
