// The pictures on the lessons' cards, as the built site draws each lesson's [Picture] scene.

import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { compileLessons, PICTURES, picturesOf } from "../scripts/site/lessons.js";
import { inFreshBrowser } from "./session.js";

/** The shape of `.lesson-picture`, in CSS pixels; each becomes two. */
const SIZE = { width: 380, height: 190 };
/** The first of these on the page is the scene's picture. */
const PICTURE = ".centre :is(.stage-frame, .forest, .chart-area, .evolve-pane > table)";
/** The landscape sharpens for a moment after the run has come to rest. */
const SHARPENING_MS = 2000;

/**
 * Runs in the page, since Node has no encoder.
 * @param {string} png in base64, as is the result
 */
async function toWebp(png) {
  const image = Object.assign(new Image(), { src: `data:image/png;base64,${png}` });
  await image.decode();
  const { width, height } = image;
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  canvas.getContext("2d")?.drawImage(image, 0, 0);
  return canvas.toDataURL("image/webp", 0.7).split(",")[1];
}

rmSync(PICTURES, { recursive: true, force: true });
mkdirSync(PICTURES);
await inFreshBrowser(async (first, site) => {
  const browser = /** @type {import("@playwright/test").Browser} */ (first.context().browser());
  const page = await browser.newPage({ deviceScaleFactor: 2, reducedMotion: "reduce" });
  for (const { settings, file } of compileLessons().flatMap(picturesOf)) {
    await page.goto("about:blank");
    await page.goto(`${site}#${settings}`);
    await page.waitForSelector("[data-state=paused], [data-state=done]", { state: "attached" });
    if (settings.startsWith("view=code")) {
      await page.getByRole("button", { name: "Run", exact: true }).click();
      await page.getByRole("slider", { name: "Generation" }).waitFor();
    }
    const picture = page.locator(PICTURE).first();
    await picture.evaluate((it, { width, height }) => {
      const place = `position: fixed; inset: 0; z-index: 9; width: ${width}px; height: ${height}px`;
      it.style.cssText += `${place}; min-height: 0; background: var(--paper); --radius: 0`;
    }, SIZE);
    await page.waitForTimeout(SHARPENING_MS);
    const png = await page.screenshot({ clip: { x: 0, y: 0, ...SIZE } });
    writeFileSync(file, await page.evaluate(toWebp, png.toString("base64")), "base64");
  }
});
