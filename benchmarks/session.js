// The built site in a fresh Chromium, with the means to measure it.

import { chromium } from "@playwright/test";
import { readFileSync } from "node:fs";
import { launchOptions } from "../scripts/site/chromium.js";
import { serve } from "../scripts/site/server.js";

/** @typedef {import("@playwright/test").Page} Page */

/**
 * Runs `work` on a blank page, in a browser that has stored and cached nothing.
 * @template T
 * @param {(page: Page, site: string) => Promise<T>} work
 */
export async function inFreshBrowser(work) {
  const [server, browser] = await Promise.all([serve("dist"), chromium.launch(launchOptions)]);
  try {
    const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
    page.setDefaultTimeout(900_000);
    return await work(page, server.url);
  } finally {
    await browser.close();
    server.close();
  }
}

/**
 * @param {Page} page
 * @param {string} state
 */
export const reaches = (page, state) =>
  page.waitForSelector(`[data-state=${state}]`, { state: "attached" });

/**
 * The private memory in MB of the largest renderer, which holds the page and its workers. It needs
 * Linux's /proc.
 * @param {Page} page
 */
export async function megabytes(page) {
  await page.requestGC();
  const session = await page.context().browser()?.newBrowserCDPSession();
  const { processInfo = [] } = (await session?.send("SystemInfo.getProcessInfo")) ?? {};
  const renderers = processInfo.filter(({ type }) => type === "renderer");
  const kilobytes = renderers.map(({ id }) =>
    Number(/RssAnon:\s+(\d+)/.exec(readFileSync(`/proc/${id}/status`, "utf8"))?.[1]),
  );
  return Math.max(...kilobytes) / 1000;
}

export const SHORT = "under 50 ms";

/**
 * The longest task on the main thread during `work`, in words. Browsers report those over 50 ms.
 * @param {Page} page
 * @param {() => Promise<unknown>} work
 */
export async function longestTask(page, work) {
  const durations = await page.evaluateHandle(() => {
    /** @type {number[]} */
    const seen = [];
    const observer = new PerformanceObserver((list) =>
      seen.push(...list.getEntries().map(({ duration }) => duration)),
    );
    observer.observe({ type: "longtask" });
    return seen;
  });
  await work();
  const seen = await durations.jsonValue();
  return seen.length ? `${Math.round(Math.max(...seen))} ms (${seen.length} over)` : SHORT;
}
