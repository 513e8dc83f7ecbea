// Starts the web workers. A worker that has run once can start again without the network.

import { addressOf, asset, pristine } from "./assets.js";

const PROGRAMS = ["player", "batch"];

/** @type {Map<string, string>} a Blob's address for each program whose script is in memory */
const inMemory = new Map();

/** A host's Content Security Policy may forbid Blob workers, so the site's own files come first. */
let serverIsDown = false;

/** @param {string} program */
async function keepScript(program) {
  const blob = new Blob([await asset(`${program}-worker.js`)], { type: "text/javascript" });
  if (!inMemory.has(program)) inMemory.set(program, URL.createObjectURL(blob));
}

/** The one file has no other address for its scripts than a Blob's. */
export async function prepareWorkers() {
  if (pristine) await Promise.all(PROGRAMS.map(keepScript));
}

/** @param {string} program */
export function startWorker(program) {
  const blob = pristine || serverIsDown || !navigator.onLine ? inMemory.get(program) : undefined;
  const worker = new Worker(blob ?? addressOf(`${program}-worker.js`), { name: program });
  // An error without a message is a script that did not load; its replacement tries the other way.
  worker.addEventListener("error", ({ message }) => message || (serverIsDown = !blob));
  Promise.all([asset(`${program}-worker.wasm`), keepScript(program)]).then(
    ([wasm]) => worker.postMessage({ wasm }),
    ({ message }) => worker.dispatchEvent(new ErrorEvent("error", { message })),
  );
  return worker;
}
