// What the tests of the user's code share.

import { execFileSync } from "node:child_process";
import { pack } from "../../www/code/packing.js";
import { expect } from "./site.js";

export const editor = (page) => page.getByRole("textbox", { name: "Your optimiser" });
export const output = (page) => page.getByRole("log", { name: "Output" });
export const button = (page, name) => page.getByRole("button", { name, exact: true });
export const packed = (text) => pack([["optimiser.py", text]]);

/** Code whose `optimise` has these lines. */
export const optimiser = (...lines) =>
  `import numpy as np\ndef optimise(problem):\n${lines.map((it) => `    ${it}\n`).join("")}`;

/** Presses Run, and waits until Python has finished. */
export async function run(page, text) {
  if (text !== undefined) await editor(page).fill(text);
  await button(page, "Run").click();
  await expect(button(page, "Stop")).toBeDisabled({ timeout: 60_000 });
}

/** The result of a run, in a view that was opened with `generation=end`. */
export async function resultOf({ app, page }, text) {
  await run(page, text);
  return JSON.parse(await app.result());
}

/** The names of Python's files that the page asks for from now on. */
export function pythonRequests(page) {
  const seen = [];
  page.on("request", (it) => /python-/.test(it.url()) && seen.push(it.url()));
  return seen;
}

/** The outcome of each seed from 1, with the real ioh and this machine's Python. */
export function natively(text, { fid, dim, budget, seeds }) {
  const given = ["tests/python/run_natively.py", fid, dim, budget, seeds].map(String);
  return JSON.parse(execFileSync("python", given, { input: text, encoding: "utf8" }));
}
