// How smoothly runs play without a GPU, as a Markdown table. It fails if a goal is missed.
// Name words of a row to measure only the rows that have them.

import { inFreshBrowser, longestTask, reaches, SHORT } from "./session.js";

/** @typedef {import("./session.js").Page} Page */

const GOAL = 60;
/** A second in which the clock's jitter costs one frame still counts. */
const LEAST = GOAL - 1;
const SECONDS = 5;

const ENDLESS = "function=21&target=0&budget=1e5";
const REGIONS = `view=subpop&${ENDLESS}&separation=orthogonal`;
const RUNS = {
  Strategy: ENDLESS,
  "Strategy, on the surface": `${ENDLESS}&stage=3d`,
  "Strategy, in the cube": `${ENDLESS}&dim=3`,
  "Particle swarm": `algo=pso&${ENDLESS}`,
  "A race of four": `racers=es,sa-es,de,pso&${ENDLESS}`,
  "5 subpopulations": `${REGIONS}&sizes=5x10`,
  "64 subpopulations": `${REGIONS}&sizes=64x10`,
  "5 subpopulations, in the cube": `${REGIONS}&sizes=5x10&dim=3`,
};
const SCREENS = [
  { name: "1366×768", viewport: { width: 1366, height: 768 }, settings: "" },
  {
    name: "presenter 1920×1080",
    viewport: { width: 1920, height: 1080 },
    settings: "&presenter=1",
  },
];

/**
 * The frames that the page is given in a second. It fails if the run ends first.
 * @param {Page} page
 * @returns {Promise<number>}
 */
const frameRate = (page) =>
  page.evaluate(async (seconds) => {
    const frame = () => new Promise(requestAnimationFrame);
    const began = await frame();
    let [frames, time] = [0, began];
    for (; time - began < 1000 * seconds; frames++) time = await frame();
    if (document.documentElement.dataset.state !== "running") throw new Error("the run stopped");
    return (1000 * frames) / (time - began);
  }, SECONDS);

const wanted = process.argv.slice(2);
console.log("\nPlaying\n\n| | Frames a second | Longest task | Goals |\n| --- | --- | --- | --- |");
for (const { name: screen, viewport, settings } of SCREENS) {
  for (const [run, link] of Object.entries(RUNS)) {
    const name = `${run}, ${screen}`;
    if (!wanted.every((word) => name.includes(word))) continue;
    await inFreshBrowser(async (page, site) => {
      await page.setViewportSize(viewport);
      await page.goto(`${site}#${link}${settings}`);
      await reaches(page, "running");
      // benchmarks/page.js measures a view's first second, in which it is still starting.
      await page.waitForTimeout(1000);
      let rate = 0;
      const longest = await longestTask(page, async () => (rate = await frameRate(page)));
      const isMet = Math.round(rate) >= LEAST && longest === SHORT;
      console.log(`| ${name} | ${Math.round(rate)} | ${longest} | ${isMet ? "met" : "missed"} |`);
      if (!isMet) process.exitCode = 1;
    });
  }
}
