// The user's Python: how soon it starts and stops, how fast it runs, and the memory that it takes.

import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { pack, USUAL_NAME } from "../www/code/packing.js";
import { inFreshBrowser, longestTask, reaches } from "./session.js";

/** @typedef {import("@playwright/test").Page} Page */

const [ES, ROUNDS] = ["benchmarks/one_plus_one.py", 7];
const ENDLESS = "def optimise(problem):\n    problem([0] * 10)\n    while True: pass";
const FILLING = "def optimise(problem):\n    while True: problem([0] * 10)";

/** @param {number[]} values */
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** @type {(page: Page, name: string) => Promise<void>} */
const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
/** @type {(page: Page, text: string) => Promise<void>} */
const type = (page, text) => page.getByRole("textbox", { name: "Your optimiser" }).fill(text);

/**
 * The milliseconds from a press of Run until Python has finished, as the page sees them.
 * @param {Page} page
 * @returns {Promise<number>}
 */
const timeRun = (page) =>
  page.evaluate(
    () =>
      new Promise((resolve) => {
        const [run, stop] = document.querySelectorAll("button.code-run, button.code-stop");
        const began = performance.now();
        const check = () => stop.hasAttribute("disabled") && resolve(performance.now() - began);
        new MutationObserver(check).observe(stop, { attributes: true });
        /** @type {HTMLElement} */ (run).click();
      }),
  );

/**
 * The page's processes and the sandbox's, with their seconds of work and their private MB.
 * @param {Page} page
 */
async function renderers(page) {
  const session = await page.context().browser()?.newBrowserCDPSession();
  const { processInfo = [] } = (await session?.send("SystemInfo.getProcessInfo")) ?? {};
  return processInfo
    .filter(({ type, id }) => type === "renderer" && existsSync(`/proc/${id}`))
    .map(({ id, cpuTime }) => {
      const kilobytes = /RssAnon:\s+(\d+)/.exec(readFileSync(`/proc/${id}/status`, "utf8"))?.[1];
      return { id, cpuTime, megabytes: Number(kilobytes ?? 0) / 1000 };
    });
}

/**
 * Those of the two largest: the others are the browser's own.
 * @param {Page} page
 */
async function megabytes(page) {
  const [first, second] = (await renderers(page)).map((it) => it.megabytes).sort((a, b) => b - a);
  return first + second;
}

/**
 * From a press of Stop until the process that was looping is gone.
 * @param {Page} page
 */
async function timeStop(page) {
  await type(page, ENDLESS);
  await press(page, "Run");
  await page.getByText("Running: 1 evaluation").waitFor();
  const before = new Map((await renderers(page)).map((it) => [it.id, it.cpuTime]));
  await page.waitForTimeout(1000);
  const busy = (await renderers(page)).find((it) => it.cpuTime - Number(before.get(it.id)) > 0.7);
  if (!busy) throw new Error("no process is looping");
  const began = performance.now();
  await press(page, "Stop");
  while (existsSync(`/proc/${busy.id}`) && performance.now() - began < 10_000)
    await page.waitForTimeout(10);
  return performance.now() - began;
}

/** @type {[string, string, boolean?][]} a measure, its figure, and whether it meets its goal */
const rows = [];
const whole = (/** @type {number} */ value) => Math.round(value).toLocaleString("en");
const parts = readdirSync("dist").filter((name) => name.startsWith("python-"));
const bytes = parts.reduce((sum, name) => sum + statSync(`dist/${name}`).size, 0);
rows.push(["Download", `${(bytes / 1e6).toFixed(1)} MB`]);

await inFreshBrowser(async (page, site) => {
  await page.goto(`${site}#view=code&function=1&dim=10&target=0&budget=1000000&generation=1`);
  await reaches(page, "paused");
  await type(page, "def optimise(problem):\n    problem([0] * 10)");
  rows.push([
    "First Run of one evaluation, from a local server",
    `${((await timeRun(page)) / 1000).toFixed(1)} s`,
  ]);
  const later = [];
  for (let round = 0; round < ROUNDS; round++) later.push(await timeRun(page));
  rows.push(["Second Run; goal 300 ms", `${whole(later[0])} ms`, Math.max(...later) <= 300]);
  rows.push(["Memory of the page and its Python", `${whole(await megabytes(page))} MB`]);

  await type(page, readFileSync(ES, "utf8"));
  /** @type {number[][]} */
  const [here, there] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    await timeRun(page);
    here.push(Number(await page.getByRole("log").textContent()));
    // The page goes over the recording next, and would take a core from the native run.
    await page.waitForTimeout(2000);
    there.push(Number(execFileSync("python", [ES], { encoding: "utf8" })));
  }
  const share = median(here) / median(there);
  rows.push(["Evaluations a second, in the page", whole(median(here))]);
  rows.push(["The same natively, with ioh", whole(median(there))]);
  rows.push(["Their ratio; goal 0.5", share.toFixed(2), share >= 0.5]);

  await type(page, FILLING);
  const longest = await longestTask(page, async () => {
    await timeRun(page);
    await reaches(page, "done");
  });
  rows.push(["Longest task of the page, with the largest recording", longest]);
  const stop = await timeStop(page);
  rows.push([
    "Stop, until an endless loop's process is gone; goal 1 s",
    `${whole(stop)} ms`,
    stop <= 1000,
  ]);
});

await inFreshBrowser(async (page, site) => {
  const code = pack([[USUAL_NAME, readFileSync("www/code/examples/pycma.py", "utf8")]]);
  const contender = encodeURIComponent(`algo=code&code=${code}`);
  await page.goto(`${site}#view=results&functions=1-24&dims=5&instances=1-2&with=${contender}`);
  await reaches(page, "paused");
  await press(page, "Run");
  let peak = 0;
  while (!(await page.locator("[data-state=done]").count())) {
    if (await page.getByRole("alert").count()) throw new Error("the experiment failed");
    peak = Math.max(peak, await megabytes(page));
    await page.waitForTimeout(250);
  }
  rows.push(["Most memory, in 48 runs of pycma on two interpreters", `${whole(peak)} MB`]);
});

console.log("| Python | |\n| --- | --- |");
rows.forEach(([name, figure, isMet]) =>
  console.log(`| ${name} | ${figure}${isMet === false ? ", missed" : ""} |`),
);
process.exitCode = Number(rows.some((row) => row[2] === false));
