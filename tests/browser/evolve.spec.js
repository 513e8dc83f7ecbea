// The Evolve view and the worker pool, against the command line.

import { mkdirSync, readFileSync } from "node:fs";
import { cli, expect, slideTo, test } from "./site.js";

const PROBLEM = "function=10&dim=2&runs=4";
/** 128 structures. */
const SMALL = `${PROBLEM}&pinned=xxxxx0xx000`;
const open = (app, settings) => app.open(`view=evolve&${settings}`);

/** The command line's sweep, with the columns that name its settings. */
function sweepFile(settings) {
  mkdirSync(test.info().outputDir, { recursive: true });
  const path = test.info().outputPath("sweep.csv");
  cli("sweep", "--link", settings, "--out", path);
  return { path, text: readFileSync(path, "utf8") };
}

function load(page, text) {
  const file = { name: "mine.csv", mimeType: "text/csv", buffer: Buffer.from(text) };
  return page.getByLabel("Sweep file").setInputFiles(file);
}

/**
 * Stands between the page and its workers. After `answers` scoring jobs, the next ones are held
 * back, as by a slow machine; `deaths` of the first make their worker throw.
 */
function meddle(page, { answers = 1e9, deaths = 0 }) {
  return page.addInitScript(
    (plan) => {
      const post = Worker.prototype.postMessage;
      Object.assign(window, { plan, scored: 0 });
      Worker.prototype.postMessage = function (message, ...rest) {
        if (message.job === "structures/score") {
          if (plan.deaths-- > 0) return post.call(this, null);
          this.held ||= ++window.scored > plan.answers;
        }
        if (!this.held) post.call(this, message, ...rest);
      };
    },
    { answers, deaths },
  );
}

const done = async (page) => Number(await page.getByRole("progressbar").getAttribute("value"));

test("the live GA finds what the command line finds, under the transport bar", async ({
  app,
  page,
}) => {
  const found = JSON.parse(cli("evolve", "--json", "--link", PROBLEM));
  await open(app, `${PROBLEM}&autoplay=0`);
  await app.reaches("paused");
  const rows = page.getByRole("table", { name: "Parent and offspring" }).locator("tbody tr");
  await expect(rows).toHaveCount(13);
  const [parent, ...offspring] = await rows.locator(".genes").allTextContents();
  const changes = offspring.flatMap((child) => [...child].filter((it, at) => it !== parent[at]));
  await expect(rows.locator(".mutated")).toHaveText(changes);

  const selected = await page.locator(".selected .genes").textContent();
  await app.press("Step");
  await expect(page.locator(".parent .genes")).toHaveText(selected);
  await expect.poll(app.setting("generation")).toBe("2");
  await slideTo(page.getByRole("slider", { name: "Generation" }), 20);
  await app.reaches("done");
  await expect(page.locator(".caption")).toContainText(`after 240 tries is ${found.structure}`);

  await app.press("Reset");
  await expect(page.locator(".parent .genes")).toHaveText(parent);
  await page.getByRole("group", { name: "Live GA" }).focus();
  for (const key of ["ArrowDown", "ArrowDown", "ArrowUp", "Enter"]) await page.keyboard.press(key);
  await app.press("Watch it run");
  await expect.poll(app.setting("modules")).toBe(parent);
  expect(app.setting("view")()).toBe("es");
});

for (const workers of [1, 3]) {
  test(`a pinned sweep on ${workers} workers is the command line's`, async ({ app, page }) => {
    await open(app, `${SMALL}&workers=${workers}&speed=100`);
    await app.press("Sweep all 128 structures");
    await expect(page.getByText("128 of 128 structures · finished")).toBeVisible();
    await app.reaches("done");
    expect(await app.download("Download CSV")).toBe(sweepFile(SMALL).text);
    expect(page.workers()).toHaveLength(workers);
  });
}

test("a sweep pauses at once, and a reload goes on from there", async ({ app, page }) => {
  await meddle(page, { answers: 6 });
  await open(app, `${SMALL}&sweep=1&autoplay=0&workers=1&ga-evaluations=1`);
  await expect.poll(() => page.evaluate(() => window.scored)).toBeGreaterThan(6);
  await app.press("Pause");
  await expect(page.getByText("structures · paused")).toBeVisible();
  const before = await done(page);
  expect(before).toBeGreaterThan(3);
  expect(before).toBeLessThan(128);
  expect((await app.download("Download CSV")).trim().split("\n").length).toBeGreaterThan(before);

  await page.addInitScript(() => (window.plan.answers = 0));
  await page.reload();
  await expect.poll(() => done(page)).toBeGreaterThanOrEqual(before);
  await app.press("Suspend");
  await page.evaluate(() => (window.plan.answers = Infinity));
  await app.press("Resume");
  await app.reaches("done");
  expect(await app.download("Download CSV")).toBe(sweepFile(SMALL).text);

  await page.reload();
  await app.reaches("done");
  expect(await done(page)).toBe(128);
});

test("a dead worker costs nothing, and a job that keeps killing is given up", async ({
  app,
  page,
}) => {
  await meddle(page, {});
  await open(app, `${SMALL}&ga-evaluations=1&workers=2`);
  await app.reaches("done");
  await page.evaluate(() => (window.plan.deaths = Infinity));
  await app.press("Sweep all 128 structures");
  await expect(page.getByRole("alert")).toContainText("3 times on the same job");
  await app.reaches("error");

  await page.evaluate(() => (window.plan.deaths = 1));
  await app.press("Try again");
  await app.reaches("done");
  await expect(page.getByRole("status")).toContainText("jobs were run again");
  expect(await app.download("Download CSV")).toBe(sweepFile(SMALL).text);
});

test("a sweep goes on without frames, timers or storage", async ({ app, page }) => {
  await meddle(page, {});
  await page.addInitScript(() => {
    const later = window.setTimeout;
    const frozen = [];
    window.requestAnimationFrame = () => 0;
    window.setTimeout = (...timer) => (window.scored > 0 ? -frozen.push(timer) : later(...timer));
    window.thaw = () => {
      window.setTimeout = later;
      frozen.forEach((timer) => later(...timer));
    };
    IDBFactory.prototype.open = () => {
      throw new DOMException("forbidden", "SecurityError");
    };
  });
  await open(app, `${SMALL}&sweep=1&generation=end&ga-evaluations=1&workers=1`);
  // A worker is handed two jobs at a time, so the rest followed from its answers alone.
  await expect.poll(() => page.evaluate(() => window.scored)).toBeGreaterThan(8);
  await page.evaluate(() => window.thaw());
  await app.reaches("done");
  expect(await done(page)).toBe(128);
  await expect(page.getByRole("status")).toContainText("does not let the page store");
});

test("Cancel ends the sweep and keeps its results", async ({ app, page }) => {
  await meddle(page, { answers: 6 });
  await open(app, `${SMALL}&sweep=1&ga-evaluations=1&workers=1`);
  await expect.poll(() => page.evaluate(() => window.scored)).toBeGreaterThan(6);
  await app.press("Cancel");
  await expect.poll(app.setting("sweep")).toBeNull();
  await expect(page.getByText(/^([4-9]|\d\d) of 128 structures have a result/)).toBeVisible();
});

test("a loaded sweep is ranked, compared and searched again", async ({ app, page }) => {
  const { path, text } = sweepFile(SMALL);
  const lines = text.trim().split("\n").slice(1);
  const order = lines.map((line) => line.slice(0, 11));
  await open(app, "function=1&runs=2&generation=end");
  await load(page, text);
  await expect(page.getByRole("status")).toContainText("Loaded 128 structures of f10");
  const { rank } = JSON.parse(cli("evolve", "--json", "--from", path));
  await expect(page.locator(".caption")).toContainText(`rank ${rank} of 128`);

  await app.press("Ranking");
  const listed = page.getByRole("table", { name: "Ranking" }).locator("td .genes");
  await expect(listed).toHaveText(order.slice(0, 15));
  await app.press("Sort by Rank");
  await expect(listed).toHaveText(order.toReversed().slice(0, 15));
  await listed.first().click();
  await app.press("Keep as B");
  await app.press("Sort by Rank");
  await listed.filter({ hasText: order[1] }).click();
  await app.press("Sort by Digits");
  await page.getByLabel("Only digits like").fill("1111xxxxxxx");
  await expect(listed).toHaveText(order.filter((it) => it.startsWith("1111")).sort());

  await app.press("Compare");
  await expect(page.locator(".verdict")).toContainText("A has the lower ERT");
  await page.getByLabel("Structure B").fill(order[1]);
  await expect(page.locator(".verdict")).toContainText("may well be noise: p = 1 over 4 runs");

  await app.press("Modules");
  const effects = page.getByRole("table", { name: "Effects" });
  await expect(effects.getByText("not varied")).toHaveCount(4);

  await app.press("Repeats");
  await page.getByText("More", { exact: true }).click();
  await page.getByLabel("Repeats of the GA").fill("1");
  const ranks = page.getByRole("table", { name: "Ranks reached" }).locator("tbody tr");
  await expect(page.getByText("Ranks reached in 1 repeat")).toBeVisible();
  await expect(ranks.first().locator("td").nth(1)).toHaveText(String(rank));
});

test("a bad file is refused with its cause, and a spreadsheet's is read", async ({ app, page }) => {
  const bare = cli("sweep", "--link", SMALL);
  const { text } = sweepFile(SMALL);
  await open(app, `${SMALL}&ga-evaluations=1`);
  for (const [file, cause] of [
    [text.split("\n").slice(0, 60).join("\n"), "cut short"],
    [cli("sweep", "--link", SMALL, "--function", "1"), "belongs to another problem"],
    [`${bare}\n${bare.split("\n")[1]}`, "duplicate"],
    ["<b>name</b>,age\nAda,36", "structure"],
  ]) {
    await load(page, file);
    await expect(page.getByRole("alert")).toContainText(new RegExp(`^mine.csv: .*${cause}`));
  }
  await expect(page.getByText("1 of 128 structures has a result")).toBeVisible();

  const resaved = bare.replace(/^0+(?=\d)/gm, "").replaceAll(",", ";");
  await load(page, `\ufeff${resaved.replaceAll(".", ",").replaceAll("\n", "\r\n")}`);
  await expect(page.getByRole("status")).toContainText("Loaded 128 structures");
  expect(await app.download("Download CSV")).toBe(text);

  page.once("dialog", (dialog) => dialog.accept());
  await app.press("Discard this problem's results");
  await expect(page.getByRole("button", { name: "Sweep all 128 structures" })).toBeVisible();
});
