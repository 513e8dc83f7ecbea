// The Evolve view on several problems and in the extended space, against the command line.

import { expectCalm } from "./screen.js";
import { cli, expect, slideTo, test } from "./site.js";

const RUNS = "runs=2&budget-per-dim=200";
const GA = "ga-offspring=3&ga-evaluations=6&ga-repeats=4";
const open = (app, settings) => app.open(`view=evolve&${settings}`);
const expectCalmPane = (page) =>
  expectCalm(page, { controls: 36, share: 0.42, picture: ".centre .stage-frame" });
const cells = (page, table, name) =>
  page.getByRole("table", { name: table, exact: true }).getByRole("row", { name }).locator("td");
const done = async (page) => Number(await page.getByRole("progressbar").getAttribute("value"));

/** Counts the scoring jobs, and holds back those after the first `most`. */
const ration = (page, most) =>
  page.addInitScript((most) => {
    const post = Worker.prototype.postMessage;
    Object.assign(window, { most, scored: 0 });
    Worker.prototype.postMessage = function (message, ...rest) {
      if (message.job === "structures/score") this.held ||= ++window.scored > window.most;
      if (!this.held) post.call(this, message, ...rest);
    };
  }, most);

test("the paper's tables are the command line's, across a reload", async ({ app, page }) => {
  const study = `functions=1,10&dims=2,3&pinned=xxx0000000x&${RUNS}&${GA}`;
  await ration(page, 8);
  await open(app, `${study}&workers=1`);
  await app.press("Sweep all 4 problems");
  await expect.poll(() => page.evaluate(() => window.scored)).toBeGreaterThan(8);
  await app.press("Pause");
  await expect(page.getByText("of 96 structures · paused")).toBeVisible();
  const before = await done(page);
  expect(before).toBeGreaterThan(7);
  await app.download("Download CSV");

  await page.addInitScript(() => (window.most = 0));
  await page.reload();
  await expect.poll(() => done(page)).toBe(before);
  await app.press("Pause");
  await page.evaluate(() => (window.most = Infinity));
  await app.press("Resume");
  await app.reaches("done");
  const summary = cli("sweep", "--summary", "--link", study);
  expect((await app.download("Download the tables")).trim()).toBe(summary);
  const printed = summary.match(/^Elitism .*$/gm).map((line) => line.split(/ +/));
  await expect(cells(page, "Table III", "Elitism")).toHaveText(printed[0]);
  await expect(cells(page, "Table IV", "Elitism")).toHaveText(printed[1]);
  await expectCalmPane(page);
  const csv = await app.download("Download CSV");
  expect(csv.trim()).toBe(cli("sweep", "--link", study));

  page.once("dialog", (dialog) => dialog.accept());
  await app.press("Discard these problems' results");
  await expect(page.getByText("0 of 96 structures have a result")).toBeVisible();
  await open(app, `function=2&runs=1&${GA}&autoplay=0&evolve-pane=tables`);
  const file = { name: "all.csv", mimeType: "text/csv", buffer: Buffer.from(csv) };
  await page.getByLabel("Sweep file").setInputFiles(file);
  await expect(page.getByRole("status")).toContainText("Loaded 96 structures of 4 problems");
  await expect(cells(page, "Table IV", "Elitism")).toHaveText(printed[1]);
  await page.getByRole("button", { name: /^f10 .* in 3-D$/ }).click();
  await expect(page.locator(".caption")).toContainText(/f10 .* in 3-D/);
});

test("the GA in the extended space is the command line's", async ({ app, page }) => {
  const link = `function=1&runs=2&budget=400&${GA}`;
  const found = JSON.parse(cli("evolve", "--json", "--link", `${link}&space=extended&matrix=ma`));
  await open(app, `${link}&generation=end`);
  await page.getByLabel("Modules", { exact: true }).selectOption("all 16");
  await expect(page.getByText("6,635,520 structures are too many to sweep")).toBeVisible();
  await page.getByText("Pin modules").click();
  await page.getByLabel("Matrix").selectOption("ma");
  await page.getByText("Pin modules").click();
  await slideTo(page.getByRole("slider", { name: "Generation" }), 2);
  await expect(page.locator(".caption")).toContainText(`6 tries is ${found.structure}, with`);
  await expect(page.locator(".caption")).toContainText("on fresh seeds");
  await expect(page.getByText("random search").first()).toBeVisible();
  await expectCalmPane(page);

  await app.press("Ranking");
  await page.getByRole("table", { name: "Ranking" }).locator("td .genes").first().click();
  const [name] = (await page.locator(".evolve-picked p").textContent()).match(/\d{11}-3\d{4}/);
  await app.press("Watch it run");
  await expect.poll(app.setting("matrix")).toBe("ma");
  expect(app.setting("modules")()).toBe(name.slice(0, 11));
});

test("estimates are the command line's, and are kept", async ({ app, page }) => {
  const link = `functions=1&dims=2,3&space=extended&pinned=xx0000000xx-xx000&${RUNS}`;
  const wide = link.replace(/&pinned=[^&]*/, "");
  const sample = `${link}&sample-size=3`;
  await open(app, `${sample}&evolve-pane=modules&autoplay=0`);
  await page.getByLabel("Without a sweep").check();
  await app.reaches("done");
  const effects = cli("sample", "--summary", "--link", sample);
  expect((await app.download("Download the effects")).trim()).toBe(effects);
  const printed = effects.match(/^matrix=ma .*$/m)[0].replaceAll("-", "−");
  await expect(cells(page, "Paired effects", "Matrix: ma").nth(2)).toHaveText(
    printed.split(/ {2,}/)[3],
  );
  await expectCalmPane(page);

  await open(app, `${wide}&${GA}&evolve-pane=repeats`);
  await app.press("Run both searches");
  await expect(page.locator(".verdict")).toContainText("by the rank-sum test");
  await app.press("Tables");
  await app.press("Repeat the GA");
  await app.reaches("done");
  const tables = cli("evolve", "--summary", "--link", `${wide}&${GA}`);
  expect((await app.download("Download the tables")).trim()).toBe(tables);

  await ration(page, 0);
  await page.reload();
  await app.reaches("done");
  await app.press("Repeats");
  await expect(page.locator(".verdict")).toBeVisible();
  expect(await page.evaluate(() => window.scored)).toBe(0);
});
