// Plays, scrubs and switches views at random. It fails on any error in the console, and if memory
// in the last third of the time is clearly above that in the middle third.

import { inFreshBrowser, megabytes } from "./session.js";

const MINUTES = Number(process.env.SOAK_MINUTES ?? 10);
/** Garbage is collected in bursts, and WebAssembly memory keeps its highest mark. */
const ALLOWED_GROWTH = 1.15;

let seed = 1;
/** @param {number} count */
const below = (count) => (seed = (seed * 48271) % 2147483647) % count;

/**
 * Uses one of the controls that a selector finds, if it stays long enough to be used.
 * @param {import("./session.js").Page} page
 * @param {string} selector
 * @param {(control: import("@playwright/test").Locator) => Promise<unknown>} use
 */
async function useAny(page, selector, use) {
  const controls = page.locator(selector).filter({ visible: true });
  const count = await controls.count();
  if (!count) return;
  await use(controls.nth(below(count))).catch((error) => {
    if (error.name !== "TimeoutError") throw error;
  });
}

await inFreshBrowser(async (page, site) => {
  /** @type {string[]} */
  const errors = [];
  page.on("pageerror", (error) => errors.push(`${error} at ${page.url()}`));
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  await page.goto(site);
  await page.getByRole("navigation").waitFor();
  page.setDefaultTimeout(1000);

  const click = (/** @type {string} */ selector) => useAny(page, selector, (it) => it.click());
  const actions = [
    () => click("header nav a"),
    () => click(".transport button"),
    () => click(".transport button"),
    () => click(".segments button, [role=switch], .menu-body input"),
    () => click(".menu > button, main summary"),
    () => useAny(page, "[type=range]", (it) => it.click({ position: { x: 2 + below(80), y: 6 } })),
    () => useAny(page, "#field-seed", (it) => it.fill(String(below(5)))),
    () => useAny(page, "#field-dim", (it) => it.fill(String(1 + below(5)))),
    () => useAny(page, "main canvas", (it) => it.click()),
    () => page.mouse.wheel(0, below(600) - 300),
  ];
  /** @type {number[][]} */
  const memory = [[], [], []];
  const began = Date.now();
  let done = 0;
  for (let third; (third = Math.floor((Date.now() - began) / (MINUTES * 20_000))) < 3; done++) {
    await actions[below(actions.length)]();
    await page.waitForTimeout(below(400));
    if (done % 10 === 0) memory[third].push(await megabytes(page));
  }

  const [first, middle, last] = memory.map((it) => it.toSorted((a, b) => a - b)[it.length >> 1]);
  console.log(`${done} actions; median MB by third: ${[first, middle, last].map(Math.round)}`);
  if (last > ALLOWED_GROWTH * middle) errors.push("memory kept growing");
  errors.forEach((error) => console.error(error));
  process.exitCode = errors.length ? 1 : 0;
});
