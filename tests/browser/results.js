// What the tests of the Results view share.

import { readFileSync } from "node:fs";
import { cli, expect, test } from "./site.js";

export const contender = (settings) => `with=${encodeURIComponent(settings)}`;
const CONTENDERS = [contender("name=Plain"), contender("algo=subpop&sizes=2x10&name=Two")];
export const SMALL = `view=results&functions=1,8&dims=2,3&instances=1-3&budget-per-dim=300&${CONTENDERS.join("&")}`;
/** Several batches of runs. */
export const LONG = `view=results&functions=15&dims=10&instances=1-80&budget-per-dim=1000&target=0&workers=1`;
export const CSV = "algorithm,function,dim,evaluations,error\nMine,1,2,1,50\nMine,1,2,77,1e-9\n";

export const file = (name, text) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) });
export const legend = (page) => page.locator(".chart-legend button", { hasNotText: "best 2009" });
export const stored = (page) => page.locator(".results-saved li");
export const rows = (page) => page.locator(".results-rows tbody tr");
export const runsDone = async (page) =>
  Number(await page.locator("progress").getAttribute("value"));
export const reaches = (page, state) =>
  expect(page.locator("[data-evoscope]")).toHaveAttribute("data-state", state);

/** Runs the experiment on the command line, and gives its folder and its file. */
export function bench(link, ...more) {
  const folder = test.info().outputPath("bench", ...more.slice(-1).map(encodeURIComponent));
  cli("bench", "--link", link, "--out", folder, ...more);
  return { folder, text: readFileSync(`${folder}/results.jsonl`, "utf8") };
}

export async function download(page, button) {
  const [saved] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: button, exact: true }).click(),
  ]);
  const path = test.info().outputPath(saved.suggestedFilename());
  await saved.saveAs(path);
  return { path, text: readFileSync(path, "utf8") };
}

export async function copied(page, button) {
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await reaches(page, "done");
  await page.getByRole("button", { name: button, exact: true }).click();
  await expect(page.getByText(/^Copied/)).toBeVisible();
  await page.getByRole("button", { name: "Dismiss" }).click();
  return (await page.evaluate(() => navigator.clipboard.readText())).trim();
}
