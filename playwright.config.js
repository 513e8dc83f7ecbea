import { defineConfig } from "@playwright/test";
import { testLaunchOptions } from "./scripts/site/chromium.js";

export default defineConfig({
  testDir: "tests/browser",
  fullyParallel: true,
  forbidOnly: true,
  workers: 2,
  timeout: 120_000,
  expect: { timeout: 30_000 },
  reporter: "list",
  use: { launchOptions: testLaunchOptions, viewport: { width: 1366, height: 768 } },
});
