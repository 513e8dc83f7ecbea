// Uses a release as people do, and keeps what it leaves behind in tests/released/COMMIT/.
//   node scripts/pinning/stored.js COMMIT CHECKOUT

import { chromium } from "@playwright/test";
import { execFileSync } from "node:child_process";
import { copyFileSync, cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { launchOptions } from "../site/chromium.js";
import { serve } from "../site/server.js";
import { readStorage } from "./storage.js";

const [commit, checkout] = process.argv.slice(2);
const kept = mkdtempSync(join(tmpdir(), "evoscope-pin-"));

const CONTENDERS = [
  "name=Plain",
  "name=Active IPOP&modules=10000000001",
  "algo=subpop&sizes=2x10&separation=orthogonal",
  ...["aoea", "haea", "ga"].map((algo) => `algo=${algo}&population=20`),
].map((settings) => `with=${encodeURIComponent(settings)}`);
const EXPERIMENT = `functions=8,ackley&dims=2,3&instances=1-2&budget-per-dim=300&${CONTENDERS.join("&")}`;
const PROBLEM = "function=10&runs=4";
const SWEEP = `${PROBLEM}&pinned=xxxxx0xx000`;
const HALF_OF_SWEEP = `${PROBLEM}&pinned=0xxxx0xx000`;
const VIEWS = ["es", "subpop", "init", "evolve", "operators", "results"];

/** @param {string[]} words */
const cli = (...words) =>
  execFileSync(resolve(checkout, "target/release/evoscope"), words, {
    cwd: kept,
    encoding: "utf8",
    stdio: "pipe",
  });

/**
 * @param {string} name
 * @param {unknown} value
 */
const keepJson = (name, value) =>
  writeFileSync(join(kept, name), `${JSON.stringify(value, null, 1)}\n`);

/**
 * @param {string} name
 * @param {string[]} flags
 */
function keepResults(name, ...flags) {
  cli("bench", "--link", EXPERIMENT, "--out", "bench", ...flags);
  copyFileSync(join(kept, "bench/results.jsonl"), join(kept, name));
  rmSync(join(kept, "bench"), { recursive: true });
}

keepResults("results.jsonl");
keepResults("shard-1-of-2.jsonl", "--shard", "1/2");
cli("export", "results.jsonl", "--format", "csv", "--out", "tidy.csv");
writeFileSync(join(kept, "report.csv"), cli("report", "results.jsonl", "--intervals"));
cli("sweep", "--link", SWEEP, "--out", "sweep.csv");

const subcommands = cli("--help").match(/(?<=^ {2})(?!help)[a-z]+/gm) ?? [];
const flagsOf = (/** @type {string} */ name) =>
  cli(name, "--help").match(/(?<=^ {2,6}(-\w, )?)--[\w-]+/gm);
keepJson("names.json", {
  flags: Object.fromEntries(subcommands.map((name) => [name, flagsOf(name)])),
  settings: cli("settings").match(/(?<=^\| `)[\w-]+/gm),
});

const server = await serve(join(checkout, "dist"));
const browser = await chromium.launch(launchOptions);
const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });

/** @param {string} state */
const reaches = (state) => page.locator(`html[data-state=${state}]`).waitFor({ timeout: 120_000 });

/** @param {string} name */
const press = (name) => page.getByRole("button", { name, exact: true }).click();

/**
 * @param {string} link
 * @param {string} state
 */
async function open(link, state) {
  await page.goto("about:blank");
  await page.goto(`${server.url}#${link}`);
  await reaches(state);
}

// Storage gets a finished experiment with a name, half of another, half a sweep and a contender.
await open(`view=results&${EXPERIMENT}&seed=2&generation=end`, "done");
await page.getByLabel("Name of this experiment").fill("Homework é");
await page.keyboard.press("Enter");
await page.getByRole("button", { name: /^Homework é/ }).waitFor();
await open("view=results&autoplay=0", "paused");
await page.getByLabel("Open file").setInputFiles(join(kept, "shard-1-of-2.jsonl"));
await page.getByText("24 of 48 runs are finished").waitFor();
await reaches("paused");

await open(`view=evolve&${HALF_OF_SWEEP}&sweep=1&generation=end`, "done");
// The view stores its results when it is left, and the next view reads only after that.
await page.getByRole("link", { name: "Strategy" }).click();
await press("Add to an experiment");
await page.getByRole("button", { name: "Open (1)" }).waitFor();
keepJson("storage.json", await page.evaluate(readStorage));

await open(`view=evolve&${SWEEP}&ga-evaluations=1`, "done");
const [download] = await Promise.all([page.waitForEvent("download"), press("Download CSV")]);
await download.saveAs(join(kept, "half-sweep.csv"));

// A link that names only a view opens that view's own example.
const views = [];
for (const view of VIEWS) {
  await open(`view=${view}&autoplay=0`, "paused");
  await press("Share");
  await page.locator("#share-dialog [name=part]").first().waitFor();
  const parts = page.locator("#share-dialog [name=part]");
  const hide = await parts.evaluateAll((boxes) => boxes.map((box) => box.getAttribute("value")));
  views.push({ view, settings: new URL(page.url()).hash.slice(1), hide });
}
keepJson("views.json", views);

await browser.close();
server.close();
mkdirSync(`tests/released/${commit}`);
cpSync(kept, `tests/released/${commit}`, { recursive: true });
rmSync(kept, { recursive: true });
