// What the page costs: download, start, long tasks, scrubbing and memory, as a Markdown table.
// Name measurements to take only those.

import { statSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { inFreshBrowser, longestTask, megabytes, reaches, SHORT } from "./session.js";

/** @typedef {import("./session.js").Page} Page */

/** @param {string[]} cells */
const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);

/** @param {number[]} values */
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/**
 * The milliseconds from an event on an element until the page has been busy and is at rest again.
 * @param {import("@playwright/test").Locator} control
 * @param {number} [value] for a slider
 * @returns {Promise<number>}
 */
const responseTime = (control, value) =>
  control.evaluate((element, value) => {
    const [root, began] = [document.documentElement, performance.now()];
    return new Promise((resolve) => {
      const observer = new MutationObserver(() => {
        if (["loading", "running"].includes(root.dataset.state ?? "")) return;
        observer.disconnect();
        requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - began)));
      });
      observer.observe(root, { attributeFilter: ["data-state"] });
      if (value === undefined) return /** @type {HTMLElement} */ (element).click();
      Object.assign(element, { value }).dispatchEvent(new Event("input", { bubbles: true }));
    });
  }, value);

async function start() {
  /** @type {Map<string, number>} */
  const sizes = new Map();
  const times = [];
  for (let round = 0; round < 5; round++) {
    const time = await inFreshBrowser(async (page, site) => {
      page.on("requestfinished", async (request) => {
        if (!request.url().startsWith(site)) return;
        const body = await (await fetch(request.url())).arrayBuffer();
        sizes.set(request.url().slice(site.length), gzipSync(body).length);
      });
      await page.goto(site, { waitUntil: "commit" });
      const moving = () =>
        document.documentElement?.dataset.state === "running" && performance.now();
      const time = await (await page.waitForFunction(moving)).jsonValue();
      await page.waitForTimeout(1000);
      return Number(time);
    });
    times.push(time);
  }
  const bytes = [...sizes.values()].reduce((sum, size) => sum + size);
  row("First view, gzipped, with its workers", `${Math.round(bytes / 1000)} KB`, "1000 KB");
  row("One-file version", `${(statSync("dist/evoscope.html").size / 1e6).toFixed(2)} MB`, "4 MB");
  row("From opening to the first moving frame", `${Math.round(median(times))} ms`, "1000 ms");
}

const TEN = "view=subpop&function=21&sizes=10x10&separation=orthogonal&target=0";
const PLAYED = {
  "the first screen": "",
  "40 dimensions at 100 generations a second": "function=10&dim=40&speed=100",
  "ten subpopulations with regions": TEN,
  "the same with RBF borders": `${TEN}&svm=rbf`,
  "orbiting the surface": `${TEN}&stage=3d`,
  "orbiting three dimensions": `${TEN}&dim=3`,
  "AOEA in 1000 dimensions": "view=operators&function=rastrigin&dim=1000&speed=10",
};

/** @param {Page} page */
async function orbit(page) {
  const box = await page.locator(".stage-frame > canvas").boundingBox();
  const [x, y] = [(box?.x ?? 0) + 40, (box?.y ?? 0) + 60];
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + 400, y + 80, { steps: 40 });
  await page.mouse.up();
}

async function tasks() {
  for (const [name, link] of Object.entries(PLAYED)) {
    await inFreshBrowser(async (page, site) => {
      await page.goto(`${site}#${link}`);
      await reaches(page, "running");
      const early = await longestTask(page, () => page.waitForTimeout(1000));
      const work = [() => page.waitForTimeout(4000), () => name.includes("orbit") && orbit(page)];
      const later = await longestTask(page, () => Promise.all(work.map((it) => it())));
      const note = early === SHORT ? "" : `; in the first second, ${early}`;
      row(`Longest task: ${name}`, later + note, "50 ms");
    });
  }
}

async function scrubbing() {
  const run = "function=24&dim=10&target=0&profile=2016&generation=end";
  await inFreshBrowser(async (page, site) => {
    await page.goto(`${site}#${run}&budget=1e5`);
    await reaches(page, "done");
    const times = [];
    for (let jump = 1; jump <= 25; jump++) {
      const slider = page.getByRole("slider", { name: "Generation" });
      times.push(await responseTime(slider, 1 + ((jump * 6181) % 9999)));
    }
    row(
      "Slowest of 25 jumps in 10,000 generations",
      `${Math.round(Math.max(...times))} ms`,
      "100 ms",
    );
  });
  await inFreshBrowser(async (page, site) => {
    await page.goto(`${site}#${run}&budget=1e6`);
    await reaches(page, "done");
    row("Memory after 100,000 generations", `${Math.round(await megabytes(page))} MB`, "200 MB");
  });
}

async function sweep() {
  /** @param {number} workers */
  const measure = (workers) =>
    inFreshBrowser(async (page, site) => {
      await page.goto(`${site}#view=evolve&function=10&sweep=1&generation=end&workers=${workers}`);
      await reaches(page, "running");
      const began = performance.now();
      const longest = await longestTask(page, () => reaches(page, "done"));
      return { seconds: (performance.now() - began) / 1000, longest };
    });
  const rounds = [];
  for (let round = 0; round < 3; round++) rounds.push([await measure(1), await measure(2)]);
  const seconds = median(rounds.map(([, two]) => two.seconds));
  const gains = rounds.map(([one, two]) => one.seconds / two.seconds).toSorted((a, b) => a - b);
  const [least, middle, most] = gains.map((gain) => gain.toFixed(2));
  const longest = new Set(rounds.map(([, two]) => two.longest));
  row("Sweep of f10 in 2-D, two workers", `${seconds.toFixed(1)} s`, "60 s");
  row("Two workers over one", `${middle}× (${least}–${most})`, "at least 1.7×");
  row("Longest task: during the sweep", [...longest].join("; "), "50 ms");
}

const FIGURES = [
  "ecdf",
  "ecdf&figure-restarts=1",
  "eaf&figure-against=Active%20CMA-ES",
  "fixed-target",
  "fixed-budget",
  "scaling",
  "summary",
  "tests",
  "runs",
  "overview",
];

/**
 * From a change of the link to the frame after its figure is drawn.
 * @param {import("./session.js").Page} page
 * @param {string} figure
 */
async function openingTime(page, figure) {
  await page.evaluate((figure) => {
    const href = `${location.hash.replace(/&figure[^&]*/g, "")}&figure=${figure}`;
    document.body.append(Object.assign(document.createElement("a"), { href }));
  }, figure);
  return responseTime(page.locator("body > a").last());
}

async function experiment() {
  /** @param {number} runs */
  const measure = (runs) =>
    inFreshBrowser(async (page, site) => {
      const began = performance.now();
      const size = `instances=1-${runs / 32}&budget-per-dim=300`;
      await page.goto(`${site}#view=results&preset=quick&${size}&generation=end`);
      await reaches(page, "done");
      const seconds = (performance.now() - began) / 1000;
      const times = [];
      for (const figure of FIGURES) times.push(await openingTime(page, figure));
      return [await megabytes(page), Math.max(...times), seconds];
    });
  const [some, many] = [await measure(20_000), await measure(200_000)];
  row("Memory with 20,000 runs", `${Math.round(some[0])} MB`, "300 MB");
  row("Slowest figure to open with 20,000 runs", `${Math.round(some[1])} ms`, "200 ms");
  const growth = many.map((value, index) => `${(value / some[index]).toFixed(1)}×`).join(", ");
  row("At ten times the runs: memory, figure, time to run", growth, "10×");
}

const wanted = process.argv.slice(2);
console.log("\nThe page\n");
row("", "Measured", "Goal");
row("---", "---", "---");
for (const measure of [start, tasks, scrubbing, sweep, experiment]) {
  if (!wanted.length || wanted.includes(measure.name)) await measure();
}
