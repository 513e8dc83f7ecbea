// Answers benchmarks/peers.py as the native stopwatch does, from the built site's own worker.

import { chromium } from "@playwright/test";
import { createInterface } from "node:readline";
import { launchOptions } from "../scripts/site/chromium.js";
import { serve } from "../scripts/site/server.js";

/**
 * A whole number as postcard writes it: seven bits a byte, lowest first.
 * @param {number} value
 * @returns {number[]}
 */
const varint = (value) => (value < 128 ? [value] : [(value % 128) + 128, ...varint(value >> 7)]);

const server = await serve("dist");
const browser = await chromium.launch(launchOptions);
const page = await browser.newPage();
await page.goto(`${server.url}#generation=1`);
await page.waitForSelector("[data-state=paused]");
const worker = await page.evaluateHandle(
  () => /** @type {Worker} */ (Reflect.get(window, "evoscopeHost").startWorker("batch")),
);

for await (const line of createInterface({ input: process.stdin })) {
  const [, runs, milliseconds, link] = line.split(" ");
  const request = [
    ...varint(link.length),
    ...Buffer.from(link),
    ...varint(+runs),
    ...varint(+milliseconds),
  ];
  /** @type {string} */
  const answer = await worker.evaluate(
    (worker, bytes) =>
      new Promise((resolve) => {
        worker.onmessage = ({ data }) => resolve(new TextDecoder("latin1").decode(data));
        worker.postMessage({ job: "stopwatch", request: Uint8Array.from(bytes) });
      }),
    request,
  );
  console.log(answer.slice(answer.indexOf('{"')));
}
await browser.close();
server.close();
