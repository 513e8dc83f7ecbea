// Run by scripts/test-serve: `trunk serve` serves the app, and rebuilds it when a file is saved.

import { chromium, expect as base } from "@playwright/test";
import { spawn } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { launchOptions } from "../../scripts/site/chromium.js";

const expect = base.configure({ timeout: 300_000 });
const VIEW = "src/views/es/mod.rs";
const original = readFileSync(VIEW, "utf8");

const server = spawn("scripts/serve", ["--dev"], { stdio: ["ignore", "pipe", "inherit"] });
const url = await new Promise((resolve, reject) => {
  server.on("exit", () => reject(new Error("scripts/serve ended")));
  server.stdout.on("data", (text) => {
    process.stderr.write(text);
    String(text)
      .match(/http:\/\/127[\d.:]+\//)
      ?.forEach(resolve);
  });
});

const browser = await chromium.launch(launchOptions);
try {
  const page = await browser.newPage();
  for (const link of ["view=results&functions=1&dims=2", "view=es"]) {
    await page.goto("about:blank");
    await page.goto(`${url}#${link}&generation=end`);
    await expect(page.locator("html")).toHaveAttribute("data-state", "done");
  }
  expect(await (await fetch(`${url}evoscope.html`)).text()).not.toContain("trunk/ws");
  writeFileSync(VIEW, original.replace('title: "Strategy"', 'title: "Saved"'));
  await expect(page).toHaveTitle("Saved · evoscope");
  console.log("trunk serve runs the page and both workers, and reloads after a save");
} finally {
  server.kill();
  writeFileSync(VIEW, original);
  await browser.close();
}
