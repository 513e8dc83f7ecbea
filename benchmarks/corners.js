// Memory and responsiveness at the far corner of every limit, as a Markdown table. It fails if a
// corner misses a goal. Give parts of names to measure only those corners.

import { rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { largeImports } from "./large-imports.js";
import { inFreshBrowser, peakMegabytes } from "./session.js";

/** @typedef {import("./session.js").Page} Page */

const GOALS = { megabytes: 400, milliseconds: 200 };
/** How long each corner plays, and how long it then has to get to another generation. */
const SECONDS = 15;

const ES = "function=10&dim=200&lambda=10000&budget=1e9";
// Elitism with every sample a parent holds the most; the active update needs rejected ones.
const ELITIST = `${ES}&modules=01110100010&mu=10000`;
const MODULES = `${ES}&modules=11110110011`;
const SIZES = "sizes=48x156,16x157&budget=1e9&target=0";
const SUBPOP = `view=subpop&function=21&dim=200&${SIZES}&modules=11100000000&separation=orthogonal`;
const OPERATORS = "view=operators&function=rastrigin&dim=2000&population=10000";
const FORMULA = `sum(${"(".repeat(60)}x_i${"^2+1)".repeat(2)}${"+x_i)".repeat(58)})`.padEnd(
  2000,
  "+x1",
);
const GA = "view=evolve&function=10";
const CONTENDERS = Array.from({ length: 100 }, (_, k) => `with=lambda%3D${k + 4}`).join("&");
/** The largest experiment that the page does not warn of. Its runs reach every target. */
const MANY_RUNS = "view=results&functions=10&dims=5&instances=1-50000&runs=3&generation=end";

/** @param {string} link */
const twice = (link) => `${link}&pin=${encodeURIComponent(link.replace(/view=\w+&/, ""))}`;

const CORNERS = {
  "λ = 10,000 in 200-D": ES,
  "The same with most modules": MODULES,
  "The same inside a generation": `${MODULES}&phase=covariance&autoplay=1`,
  "The same, elitist with μ = λ, side by side": twice(ELITIST),
  "The same, repeated over seeds": `${twice(ELITIST)}&repeat=1&workers=64`,
  "λ = 10,000 in 200-D, with the newer modules": `${ES}&modules=11110100011-31421`,
  "λ = 1000 in 2000-D, with a diagonal":
    "function=3&dim=2000&lambda=1000&budget=1e9&matrix=diagonal",
  "64 subpopulations in 2000-D, with a diagonal":
    "view=subpop&function=3&dim=2000&sizes=64x14&budget=1e9&matrix=diagonal&separation=orthogonal",
  "λ = 10,000 on the surface": "function=21&lambda=10000&budget=1e9&target=0&stage=3d",
  "64 subpopulations, 10,000 samples, 200-D": SUBPOP,
  "The same side by side": twice(SUBPOP),
  "The same side by side, with a linear SVM": twice(`${SUBPOP}&svm=linear`),
  "10 subpopulations, 10,000 samples, 200-D, side by side": twice(
    SUBPOP.replace(/sizes=[^&]+/, "sizes=10x1000"),
  ),
  "64 subpopulations, 10,000 samples, in the cube": SUBPOP.replace("dim=200", "dim=3"),
  "The same in 2-D, with every layer of a linear SVM": `${SUBPOP.replace("dim=200", "dim=2")}&svm=linear&overlays=support,margins`,
  "The same with an RBF SVM": `${SUBPOP.replace("dim=200", "dim=2")}&svm=rbf`,
  "GA, 10,000 in 2000-D": `${OPERATORS}&algo=ga`,
  "HAEA, 10,000 in 2000-D, on BBOB's f15": `${OPERATORS.replace("rastrigin", "15")}&algo=haea`,
  "AOEA, 10,000 in 2000-D, 64 trees in their plane": `${OPERATORS}&kappa=64&inspect=plane`,
  "The race of the three": `${OPERATORS}&inspect=race&race-runs=100`,
  "SA-ES, 2500 + 2500 in 200-D, side by side": twice(
    "view=classics&algo=sa-es&function=10&dim=200&lambda=2500&mu=2500&selection=plus&budget=1e9",
  ),
  "PSO, 1000 in 2000-D": "algo=pso&function=3&dim=2000&population=1000&budget=1e9",
  "A race of four classics in 200-D, repeated over seeds":
    "racers=de,sa-es,pso,nelder-mead&function=10&dim=200&population=1500&repeat=1&workers=64",
  "The most starting points, in 200-D, as cubes": "view=init&count=1024&dim=200&point-axes=1,2,3",
  "The longest formula, λ = 10,000 in 200-D": `${ES.replace("function=10", "")}&formula=${encodeURIComponent(FORMULA)}`,
  "GA over structures, 100,000 tried": `${GA}&ga-offspring=1000&ga-evaluations=1e5&speed=100`,
  "The same, one a generation": `${GA}&ga-offspring=1&ga-evaluations=1e5&speed=1e4`,
  "The same with 100,000 runs a structure": `${GA}&runs=1e5`,
  "A sweep on 64 workers": `${GA}&sweep=1&workers=64`,
  "A sweep of λ = 10,000 in 200-D on 64 workers": `view=evolve&${ES}&sweep=1&workers=64`,
  "An experiment with 10,000 in 2000-D on 64 workers":
    "view=results&with=algo%3Dga%26population%3D10000&functions=rastrigin&dims=2000&workers=64",
  "The start of a million runs of 100 contenders on 400 problems": `view=results&functions=1-20&dims=2-21&instances=1-25&${CONTENDERS}`,
};

/**
 * Clicks through the transport bar as the view works, and goes back to the start and on again.
 * @param {Page} page
 */
async function use(page) {
  /** @param {RegExp} name */
  const click = async (name) => {
    const box = await page.getByRole("button", { name }).first().boundingBox();
    if (box) await page.mouse.click(box.x + box.width / 2, box.y + box.height / 2);
    await page.waitForTimeout(300);
  };
  const [play, either] = [/^Play$/, /^(Play|Pause)$/];
  for (let second = 0; second < SECONDS; second += 3) {
    await click(either);
    if (await page.getByRole("button", { name: play }).count()) await click(play);
    await page.waitForTimeout(2400);
  }
  if (!(await page.getByRole("button", { name: "Back", exact: true }).count())) return;
  for (const name of [/^Back$/, /^Reset$/, /^Step$/, either]) {
    await click(name);
    await page.waitForTimeout((1000 * SECONDS) / 4);
  }
}

/**
 * The peak of memory, and the longest time from a click to the next frame.
 * @param {string} link
 * @param {(page: Page) => Promise<void>} work
 */
const measure = (link, work) =>
  inFreshBrowser(async (page, site) => {
    let milliseconds = 0;
    await page.goto(`${site}#${link}`);
    const megabytes = await peakMegabytes(page, async () => {
      await page.waitForSelector("[data-state]:not([data-state=loading])", { state: "attached" });
      const times = await page.evaluateHandle(() => {
        /** @type {number[]} */
        const seen = [];
        const observer = new PerformanceObserver((list) =>
          seen.push(...list.getEntries().map(({ duration }) => duration)),
        );
        // A click that comes at the start of a long task waits for all of it.
        observer.observe({ type: "longtask" });
        observer.observe(/** @type {{}} */ ({ type: "event", durationThreshold: 16 }));
        return seen;
      });
      await work(page);
      milliseconds = Math.max(16, ...(await times.jsonValue()));
    });
    const errors = await page.getByRole("alert").allInnerTexts();
    if (errors.length) throw new Error(`${link}: ${errors}`);
    return { megabytes, milliseconds };
  });

/**
 * Turns to a figure of the Results view. Choosing from a menu is no click, so one follows it.
 * @param {Page} page
 * @param {string} label
 */
async function openFigure(page, label) {
  await page.getByLabel("Figure", { exact: true }).selectOption(label);
  await page.getByText("Export and command line").click();
  await page.waitForTimeout(1000);
}

/**
 * Imports a file, and clicks until it is read and stored.
 * @param {string} path
 */
const importing = (path) => async (/** @type {Page} */ page) => {
  await page.getByLabel("Import files or zip").setInputFiles(path);
  const isDone = page.getByText(/^[\d,]+ runs$/).or(page.getByRole("alert"));
  while (!(await isDone.count())) await openFigure(page, "Fixed budget");
  await openFigure(page, "Overview: who is best");
};

/**
 * Clicks until the experiment has ended, and saves it.
 * @param {string} path
 */
const saving = (path) => async (/** @type {Page} */ page) => {
  while (!(await page.locator("[data-state=done]").count())) {
    await openFigure(page, "Fixed budget");
    await page.waitForTimeout(2000);
  }
  await openFigure(page, "Overview: who is best");
  const download = page.waitForEvent("download");
  await page.getByRole("button", { name: "Save", exact: true }).click();
  await (await download).saveAs(path);
};

const wanted = process.argv.slice(2);
console.log("\nThe far corners\n\n| | Memory | Slowest click |\n| --- | --- | --- |");
/** @param {string} name */
const isWanted = (name) => !wanted.length || wanted.some((part) => name.includes(part));
for (const [name, link] of Object.entries(CORNERS)) {
  if (isWanted(name)) print(name, await measure(link, use));
}
for (const { name, write } of largeImports.filter(({ name }) => isWanted(name))) {
  const { folder, path } = write();
  print(name, await measure("view=results&autoplay=0", importing(path)));
  rmSync(folder, { recursive: true });
}
const EXPERIMENT = "An experiment of 150,000 runs, finished and saved";
if (isWanted(EXPERIMENT)) {
  const path = join(tmpdir(), `evoscope-${process.pid}.jsonl`);
  print(EXPERIMENT, await measure(MANY_RUNS, saving(path)));
  print("Its file, imported", await measure("view=results&autoplay=0", importing(path)));
  rmSync(path);
}

/**
 * @param {string} name
 * @param {{megabytes: number, milliseconds: number}} figures
 */
function print(name, { megabytes, milliseconds }) {
  console.log(`| ${name} | ${Math.round(megabytes)} MB | ${Math.round(milliseconds)} ms |`);
  if (megabytes > GOALS.megabytes || milliseconds > GOALS.milliseconds) process.exitCode = 1;
}
