// A course page on an origin of its own, which embeds the site and keeps what it hears.

import { mkdirSync, writeFileSync } from "node:fs";
import { serve } from "../../scripts/site/server.js";
import { test as base, expect } from "./site.js";

export { expect };

const LISTENER = `<script>
  window.heard = [];
  addEventListener("message", ({ data }) => data?.evoscope && heard.push(data));
</script>`;

/** The header with which Canvas can serve an uploaded file. */
export const NO_BLOB_WORKERS = {
  "content-security-policy":
    "frame-src 'self' blob:; script-src 'self' 'unsafe-eval' 'unsafe-inline'; object-src 'self'",
};

export const iframe = (src, attributes = 'width="700" height="520"') =>
  `<iframe title="evoscope" style="border:0;display:block" src="${src}" ${attributes}></iframe>`;

export const test = base.extend({
  // It takes `app` for that fixture's watch on the console.
  host: async ({ page, app }, use, testInfo) => {
    void app;
    const folder = testInfo.outputPath("host");
    mkdirSync(folder, { recursive: true });
    const server = await serve(folder);
    const frame = (index = 0) => page.locator("iframe").nth(index).contentFrame();
    const heard = async (type) =>
      (await page.evaluate(() => window.heard)).filter((message) => message.type === type);
    await use({
      folder,
      frame,
      heard,
      async open(body) {
        const head = `<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,">`;
        writeFileSync(`${folder}/index.html`, `${head}${LISTENER}<body style="margin:0">${body}`);
        await page.goto(server.url);
      },
      reaches: (state, index) =>
        expect(frame(index).locator("html")).toHaveAttribute("data-state", state),
      /** The latest message of a type, for `expect.poll`. */
      last: (type) => async () => (await heard(type)).at(-1),
      send: (...messages) =>
        page.evaluate(
          (all) => all.forEach((it) => frames[0].postMessage({ evoscope: 1, ...it }, "*")),
          messages,
        ),
    });
    server.close();
  },
});
