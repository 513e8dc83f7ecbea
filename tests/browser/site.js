// What the browser tests share: the built site under a sub-path, and the built command line.

import { test as base, expect } from "@playwright/test";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { serve } from "../../scripts/site/server.js";

export { expect };

export const test = base.extend({
  site: [
    // eslint-disable-next-line no-empty-pattern
    async ({}, use) => {
      const server = await serve("dist", { path: "/course/week3/" });
      await use(server.url);
      server.close();
    },
    { scope: "worker" },
  ],

  /** Drives the page, and fails the test on any error in the console of any tab. */
  app: async ({ context, page, site }, use) => {
    const errors = [];
    context.on("weberror", (error) => errors.push(String(error.error())));
    context.on("console", (message) => message.type() === "error" && errors.push(message.text()));
    const root = page.locator("[data-evoscope]");
    const app = {
      root,
      /** Loads the page afresh with these settings. */
      async open(settings = "") {
        await page.goto("about:blank");
        await page.goto(`${site}#${settings}`);
      },
      reaches: (state, timeout) => expect(root).toHaveAttribute("data-state", state, { timeout }),
      press: (name) => page.getByRole("button", { name, exact: true }).click(),
      openMore: () => page.locator(".more:not([open]) > summary").click(),
      /** Turns to a figure of the Results view. */
      figure: (label) => page.getByLabel("Figure", { exact: true }).selectOption(label),
      /** The text of the file that a button saves. */
      async download(name) {
        const [file] = await Promise.all([page.waitForEvent("download"), app.press(name)]);
        return readFileSync(await file.path(), "utf8");
      },
      /** The value of a setting in the address, for `expect.poll`. */
      setting: (name) => () => new URLSearchParams(new URL(page.url()).hash.slice(1)).get(name),
      /** The result line, once the run is done. */
      async result() {
        await app.reaches("done");
        return root.getAttribute("data-result");
      },
    };
    await use(app);
    expect(errors).toEqual([]);
  },
});

/** Moves a run's slider. It clamps to what is computed, so this tries until the run is that long. */
export const slideTo = (slider, position) =>
  expect(async () => {
    await slider.fill(String(position));
    expect(await slider.inputValue()).toBe(String(position));
  }).toPass({ timeout: 30_000 });

/** The command line's standard output. */
export function cli(...args) {
  const binary = process.env.EVOSCOPE ?? "target/debug/evoscope";
  return execFileSync(binary, args, { encoding: "utf8", maxBuffer: 1 << 28, stdio: "pipe" }).trim();
}

/** Checks that a link gives the same result line in the page and on the command line. */
export async function expectSameBits(app, settings) {
  await app.open(`${settings}&generation=end`);
  expect(await app.result()).toBe(cli("run", "--json", "--link", settings));
}
