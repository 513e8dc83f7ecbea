// What the page keeps in the browser, when storage works and when it fails for a while.

import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { file, legend, stored } from "./results.js";
import { expect, test } from "./site.js";

const SMALL =
  "view=results&figure=ecdf&functions=1,8&dims=2&instances=1-6&budget-per-dim=100&autoplay=0";
const SWEEP = "view=evolve&function=1&runs=1&budget=60&pinned=xxx00000000&ga-evaluations=1";
const csv = (name) => `algorithm,function,dim,evaluations,error\n${name},1,2,1,50\n`;
const warning = (page) => page.getByText(/^This browser('s storage| does not let)/);
const setFault = (page, fault) => page.evaluate((it) => (window.fault = it), fault);

/** Makes IndexedDB fail in the way that `window.fault` names, and shortens the page's patience. */
function installFaults(first) {
  window.fault = first;
  const later = window.setTimeout;
  window.setTimeout = (act, ms) => {
    const isRetry = [500, 2000, 4000].includes(ms);
    return later(act, isRetry || (ms === 20_000 && window.fault) ? 100 : ms);
  };
  const { put, getAll } = IDBObjectStore.prototype;
  IDBObjectStore.prototype.put = function (...entry) {
    if (window.fault === "full") throw new DOMException("", "QuotaExceededError");
    const request = put.apply(this, entry);
    if (window.fault === "aborted") request.onsuccess = () => this.transaction.abort();
    if (window.fault === "closed") this.transaction.db.close();
    const stall = () => window.fault === "stalled" && (this.count().onsuccess = stall);
    stall();
    return request;
  };
  IDBObjectStore.prototype.getAll = function (...query) {
    if (window.fault === "unreadable") throw new DOMException("", "UnknownError");
    return getAll.apply(this, query);
  };
}

/** Runs inside the page. */
function storedKeys() {
  return new Promise((resolve) => {
    indexedDB.open("evoscope").onsuccess = ({ target: { result: database } }) => {
      const request = database.transaction("entries").objectStore("entries").getAllKeys();
      request.onsuccess = () => resolve(request.result);
      database.close();
    };
  });
}

const countKeys = async (page, part) =>
  (await page.evaluate(storedKeys)).filter((key) => key.includes(part)).length;

async function play(app) {
  await app.reaches("paused");
  await app.press("Play");
  await app.reaches("done");
}

test("saving recovers from each fault, after the experiment has ended", async ({ app, page }) => {
  await page.addInitScript(installFaults);
  await app.open(SMALL);
  const faults = { full: "is full", aborted: "has failed", stalled: "does not answer", closed: "" };
  for (const [index, [fault, words]] of Object.entries(faults).entries()) {
    await page.evaluate((link) => (location.hash = link), `${SMALL}&seed=${index + 1}`);
    await expect(page.getByText("12 runs will take")).toBeVisible();
    await setFault(page, fault);
    await play(app);
    if (words) {
      await expect(warning(page)).toContainText(words);
      await expect(stored(page).filter({ hasText: "not stored yet" })).toHaveCount(1);
    }
    await setFault(page, undefined);
    await expect(warning(page)).toHaveCount(0);
    await expect(page.getByText("not stored yet")).toHaveCount(0);
    expect(await countKeys(page, "/runs/"), fault).toBe(12 * (index + 1));
  }
  await page.reload();
  await app.reaches("done");
  await expect(stored(page)).toHaveText(Array(4).fill(/12 of 12 runs$/));
});

test("a first opening that comes too late still serves", async ({ app, page, context, site }) => {
  // A connection that will not close holds up a deletion, and every opening after that.
  const other = await context.newPage();
  await other.goto(`${site}#view=lessons`);
  await other.evaluate(async () => {
    const request = indexedDB.open("evoscope");
    await new Promise((resolve) => (request.onsuccess = resolve));
    window.connection = request.result;
    indexedDB.deleteDatabase("evoscope");
  });
  await page.addInitScript(installFaults, "blocked");
  await app.open(SMALL);
  await play(app);
  await expect(warning(page)).toContainText("does not answer");
  await setFault(page, undefined);
  await other.evaluate(() => window.connection.close());
  await expect(warning(page)).toHaveCount(0);
  expect(await countKeys(page, "/runs/")).toBe(12);
});

test("an empty database is repaired, and a cleared one filled again", async ({
  app,
  page,
  site,
}) => {
  await page.addInitScript(installFaults);
  await page.goto(`${site}#view=lessons`);
  await page.evaluate(() => new Promise((done) => (indexedDB.open("evoscope").onsuccess = done)));
  await app.open(SMALL);
  await expect(page.getByText("12 runs will take")).toBeVisible();
  await expect(warning(page)).toHaveCount(0);
  await play(app);
  await page.getByLabel("Import files or zip").setInputFiles(file("mine.csv", csv("Mine")));
  await expect(legend(page)).toHaveCount(2);
  await page.evaluate(
    () => new Promise((done) => (indexedDB.deleteDatabase("evoscope").onsuccess = done)),
  );
  await page.getByLabel("Name of this experiment").fill("Kept");
  await page.keyboard.press("Enter");
  await expect(stored(page)).toHaveText("Kept12 of 12 runs");
  await expect.poll(() => countKeys(page, "/runs/")).toBe(12);
  await expect.poll(() => countKeys(page, "imports/")).toBe(2);

  // What could not be read at first appears once it can.
  await page.addInitScript(() => (window.fault = "unreadable"));
  await page.reload();
  await expect(warning(page)).toContainText("has failed");
  await expect(page.getByText("12 runs will take")).toBeVisible();
  await setFault(page, undefined);
  await app.reaches("done");
  await expect(legend(page)).toHaveText(["CMA-ES", "Mine"]);
});

test("imports outlast their files and a reload, until they are removed", async ({ app, page }) => {
  const folder = test.info().outputPath("logs");
  mkdirSync(`${folder}/deep`, { recursive: true });
  // The second file begins within a stored piece, and the first spans two.
  writeFileSync(`${folder}/a.csv`, csv("Large") + `Large,1,2,2,1${" ".repeat(2.1e6)}\n`);
  writeFileSync(`${folder}/deep/b.csv`, Buffer.from(csv("Café"), "latin1"));
  await page.addInitScript(installFaults);
  await app.open(SMALL);
  await play(app);
  await page.getByLabel("Import folder").setInputFiles(folder);
  await expect(legend(page)).toHaveCount(3);
  await app.reaches("done");
  rmSync(folder, { recursive: true });

  await setFault(page, "full");
  await page.getByLabel("Import files or zip").setInputFiles(file("mine.csv", csv("Mine")));
  await expect(warning(page)).toContainText("is full. mine.csv is not stored");
  await expect(legend(page)).toHaveCount(4);
  await setFault(page, undefined);
  await expect(warning(page)).toHaveCount(0);
  await page.getByText("Export and command line").click();
  const table = await app.download("Tidy CSV");

  await page.reload();
  await app.reaches("done");
  await page.getByText("Export and command line").click();
  expect(await app.download("Tidy CSV")).toBe(table);
  await expect(page.getByText(/b\.csv.*Windows-1252/)).toBeVisible();

  // A figure without the list of imports, as in a lesson, is without them.
  await page.evaluate((link) => (location.hash = link), `${SMALL}&hide=import`);
  await expect(legend(page)).toHaveText(["CMA-ES"]);
  await expect(page.getByRole("img", { name: "Share of targets" })).toBeVisible();
  await page.evaluate((link) => (location.hash = link), SMALL);
  await expect(legend(page)).toHaveCount(4);

  await page.getByRole("button", { name: "Remove this import" }).first().click();
  await expect(legend(page)).toHaveText(["CMA-ES", "Mine"]);
  await app.reaches("done");
  expect(await countKeys(page, "imports/")).toBe(2);
});

test("it asks to be kept at Play, and says where that is refused", async ({ app, page }) => {
  await page.addInitScript(() => {
    window.asked = 0;
    if (!navigator.storage) return;
    navigator.storage.persist = async () => ++window.asked && window.grants;
    if (location.search) delete Navigator.prototype.storage;
  });
  const hint = page.getByText("Safari deletes it after seven days without a visit");
  await app.open(SMALL.replace("&autoplay=0", ""));
  await app.reaches("done");
  await expect(hint).toBeVisible();
  expect(await page.evaluate(() => window.asked)).toBe(0);
  await page.evaluate((link) => {
    window.grants = true;
    location.hash = link;
  }, `${SMALL}&seed=2`);
  await play(app);
  await expect(hint).toHaveCount(0);
  expect(await page.evaluate(() => window.asked)).toBe(1);

  await page.goto(page.url().replace("#", "?lacking#"));
  await app.reaches("done");
  await expect(hint).toBeVisible();
});

test("a sweep is stored once storage recovers", async ({ app, page }) => {
  await page.addInitScript(installFaults, "full");
  await app.open(`${SWEEP}&sweep=1`);
  await expect(page.getByText("8 of 8 structures · finished")).toBeVisible();
  await expect(warning(page)).toContainText("is full");
  await setFault(page, undefined);
  await expect(warning(page)).toHaveCount(0);

  await page.addInitScript(() => (window.fault = "unreadable"));
  await app.open(SWEEP);
  await expect(warning(page)).toContainText("has failed");
  await setFault(page, undefined);
  await expect(page.getByText("8 of 8 structures have a result")).toBeVisible();
});
