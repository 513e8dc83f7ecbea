// The page against what scripts/pin recorded from released builds.

import { readFileSync } from "node:fs";
import { readStorage, writeStorage } from "../../scripts/pinning/storage.js";
import { expect, test } from "./site.js";

const path = (name) => `tests/released/64e50b6/${name}`;
const text = (name) => readFileSync(path(name), "utf8");
const STORAGE = JSON.parse(text("storage.json"));
const SWEEP = "view=evolve&function=10&runs=4&pinned=xxxxx0xx000&ga-evaluations=1";

const RUNS = readFileSync("tests/released/runs.jsonl", "utf8")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line))
  .filter(({ command }) => command.startsWith("run ") && !command.includes("--runs"))
  // After a correction, a command's newest record counts.
  .filter(({ command }, index, all) => all.findLastIndex((it) => it.command === command) === index);

/** A results file without its header, and a sweep file without its release. */
const runsOf = (file) => file.split("\n").slice(1);
const rowsOf = (file) => file.replace(/,[^,]*,evoscope-sweep-1$/gm, "");

/** Fills the storage from a view that does not use it. */
async function restore(page, site, storage) {
  await page.goto(`${site}#view=lessons`);
  await page.evaluate(writeStorage, storage);
}

const PARTS = 4;
for (let part = 0; part < PARTS; part++) {
  test(`the workers give the recorded results, part ${part + 1}`, async ({ app, page }) => {
    const runs = RUNS.filter((_, index) => index % PARTS === part);
    expect(runs.length).toBeGreaterThan(80);
    await app.open("autoplay=0");
    await app.reaches("paused");
    for (const { command, last } of runs) {
      // Little is drawn, as only the result matters here.
      const link = `${command.split("#")[1]}&generation=end&hide=controls,charts`;
      await page.evaluate((link) => (location.hash = link), link);
      const shows = (last) => document.documentElement.dataset.result === last;
      await page.waitForFunction(shows, last, { timeout: 20_000 }).catch(() => {});
      expect(await app.root.getAttribute("data-result"), command).toBe(last);
    }
  });
}

for (const { view, settings, hide } of JSON.parse(text("views.json"))) {
  test(`view=${view} opens on the same run, and has the same parts`, async ({ app, page }) => {
    await app.open(`view=${view}&autoplay=0`);
    await app.reaches("paused");
    const pairs = () => new URL(page.url()).hash.slice(1).split("&");
    await expect.poll(pairs).toEqual(expect.arrayContaining(settings.split("&")));
    await app.press("Share");
    const boxes = page.locator("#share-dialog [name=part]");
    const parts = () => boxes.evaluateAll((all) => all.map((box) => box.value));
    await expect.poll(parts).toEqual(expect.arrayContaining(hide));
  });
}

test("stored experiments open whole, replay and resume", async ({ app, page, site }) => {
  const stored = page.locator(".results-saved li");
  await restore(page, site, STORAGE);
  await app.open("view=results&autoplay=0");
  await expect(stored).toHaveText(["shard-1-of-224 of 48 runs", "Homework é48 of 48 runs"]);

  await page.getByRole("button", { name: /^shard-1-of-2/ }).click();
  await expect(page.getByText("24 of 48 runs are finished")).toBeVisible();
  await app.press("Play");
  await app.reaches("done");
  expect(runsOf(await app.download("Save"))).toEqual(runsOf(text("results.jsonl")));
  await page.reload();
  await app.reaches("done");
  await expect(stored).toHaveText(["shard-1-of-248 of 48 runs", "Homework é48 of 48 runs"]);

  await page.getByRole("button", { name: /^Homework/ }).click();
  await expect(page.getByLabel("Name of this experiment")).toHaveValue("Homework é");
  await app.reaches("done");
  const [first] = runsOf(await app.download("Save"));
  const { seed, evaluations, trace } = JSON.parse(first);
  await app.figure("Every run");
  await page.locator(".results-rows tbody tr").first().getByRole("cell").last().click();
  await page.getByRole("slider", { name: "Generation" }).waitFor();
  await page.keyboard.press("e");
  const error = trace.at(-1)[1];
  expect(JSON.parse(await app.result())).toMatchObject({ seed, evaluations, error });

  const after = (await page.evaluate(readStorage)).entries;
  const runs = Object.entries(STORAGE.entries).filter(([key]) => key.includes("/runs/"));
  expect(runs).toHaveLength(72);
  expect(after).toMatchObject(Object.fromEntries(runs));
});

test("a stored sweep opens and is finished, and contenders are kept", async ({
  app,
  page,
  site,
}) => {
  await restore(page, site, STORAGE);
  await app.open(SWEEP);
  await app.reaches("done");
  expect(rowsOf(await app.download("Download CSV"))).toBe(rowsOf(text("half-sweep.csv")));
  await app.press("Sweep all 128 structures");
  await expect(page.getByText("128 of 128 structures · finished")).toBeVisible();
  expect(rowsOf(await app.download("Download CSV"))).toBe(rowsOf(text("sweep.csv")));

  await app.open("algo=haea&autoplay=0");
  await app.openMore();
  await app.press("Add to an experiment");
  await app.press("Open (2)");
  await expect(page.locator(".contenders li")).toHaveText([/lambda=12 sigma=0.6/, /HAEA/]);
});

test("released files open in the page, and go on", async ({ app, page }) => {
  await app.open("view=results&autoplay=0");
  await app.reaches("paused");
  await page.getByLabel("Open file").setInputFiles(path("shard-1-of-2.jsonl"));
  await expect(page.getByText("24 of 48 runs are finished")).toBeVisible();
  await app.press("Play");
  await app.reaches("done");
  expect(runsOf(await app.download("Save"))).toEqual(runsOf(text("results.jsonl")));
  await page.getByLabel("Import files or zip").setInputFiles(path("tidy.csv"));
  await expect(page.getByText("Imported 48 runs from tidy.csv.")).toBeVisible();

  await app.open("view=evolve&function=1&runs=1&ga-evaluations=1");
  await page.getByLabel("Sweep file").setInputFiles(path("sweep.csv"));
  await expect(page.getByRole("status")).toContainText("Loaded 128 structures of f10");
  await expect(page.getByText("128 of 128 structures have a result")).toBeVisible();
  expect(rowsOf(await app.download("Download CSV"))).toBe(rowsOf(text("sweep.csv")));
});

/** A stamp of the same length, so that it fits into the stored bytes. */
const NEWER = "9+999";

test("an experiment from a build with unknown corrections is marked, and opens", async ({
  app,
  page,
  site,
}) => {
  const entries = Object.entries(STORAGE.entries).map(([key, value]) => {
    const isHomework = key.includes("/61afce48d45f22c2/");
    return [key, isHomework ? btoa(atob(value).replaceAll("0.1.0", NEWER)) : value];
  });
  await restore(page, site, { ...STORAGE, entries: Object.fromEntries(entries) });
  await app.open("view=results&autoplay=0");
  const stored = page.locator(".results-saved li");
  await expect(stored).toHaveText([/24 of 48 runs$/, /48 of 48 runs, made by a newer release/]);
  await page.getByRole("button", { name: /^Homework/ }).click();
  await expect(page.getByText("Imported 48 runs from Homework é.")).toBeVisible();
  await expect(page.getByText(/runs of Plain, .* were made by a newer release/)).toBeVisible();
});

test("such a sweep is marked wherever it goes, until it is run again", async ({ app, page }) => {
  const notice = page.getByText("Of these results, 128 were made by a newer release");
  const newer = text("sweep.csv").replaceAll("0.1.0", NEWER).replaceAll(",1e-8,4,", ",1.5e-8,4,");
  await app.open("view=evolve&function=1&runs=1&ga-evaluations=1");
  const file = { name: "newer.csv", mimeType: "text/csv", buffer: Buffer.from(newer) };
  await page.getByLabel("Sweep file").setInputFiles(file);
  await expect(notice).toBeVisible();
  await app.open(SWEEP);
  await expect(page.getByText(/^Of these results, 12\d were made by a newer/)).toBeVisible();
  expect(await app.download("Download CSV")).toMatch(/,1\.5e-8,4,.*\+999,evoscope-sweep-1/);

  await app.press("Leave them out");
  await app.press("Sweep all 128 structures");
  await expect(page.getByText("128 of 128 structures · finished")).toBeVisible();
  await expect(page.getByText("Of these results")).toHaveCount(0);
  expect(rowsOf(await app.download("Download CSV"))).toBe(rowsOf(text("sweep.csv")));
});
