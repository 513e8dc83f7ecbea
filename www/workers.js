// Starts the web workers. A worker that has run once can start again without the network.

import { addressOf, asset, pristine } from "./assets.js";
import { PageWorker } from "./page-worker.js";

const PROGRAMS = ["player", "batch"];
/** A worker whose script has arrived, and that says nothing for this long, will never start. */
const PATIENCE_MS = 10_000;

/** @type {Map<string, string>} a Blob's address for each program whose script is in memory */
const inMemory = new Map();

/** A host's Content Security Policy may forbid Blob workers, so the site's own files come first. */
let prefersBlob = false;
let canStart = true;

export const hasThreads = () => canStart;

/** @param {string} program */
async function keepScript(program) {
  const blob = new Blob([await asset(`${program}-worker.js`)], { type: "text/javascript" });
  if (!inMemory.has(program)) inMemory.set(program, URL.createObjectURL(blob));
}

/**
 * Whether a worker starts from this address. A browser that forbids it throws, or sends an error.
 * @param {string} address
 */
async function starts(address) {
  try {
    const worker = new Worker(address);
    worker.postMessage({ ping: true });
    return await new Promise((resolve) => {
      worker.onmessage = () => resolve(true);
      worker.onerror = () => resolve(false);
      setTimeout(resolve, PATIENCE_MS, false);
    }).finally(() => worker.terminate());
  } catch {
    return false;
  }
}

/** Finds out how a worker can start here: from the site's file, from a Blob, or not at all. */
export async function prepareWorkers() {
  // The one file has no other address for its scripts than a Blob's.
  await Promise.all((pristine ? PROGRAMS : ["player"]).map(keepScript));
  if (!pristine && (await starts(addressOf("player-worker.js")))) return;
  canStart = await starts(inMemory.get("player") ?? "");
  if (canStart) await Promise.all(PROGRAMS.map(keepScript));
  prefersBlob = true;
}

/** @param {string} program */
export function startWorker(program) {
  if (!canStart) return new PageWorker(program);
  const blob = prefersBlob || !navigator.onLine ? inMemory.get(program) : undefined;
  const worker = new Worker(blob ?? addressOf(`${program}-worker.js`), { name: program });
  // An error without a message is a script that did not load; its replacement tries the other way.
  worker.addEventListener("error", ({ message }) => message || pristine || (prefersBlob = !blob));
  Promise.all([asset(`${program}-worker.wasm`), keepScript(program)]).then(
    ([wasm]) => worker.postMessage({ wasm }),
    ({ message }) => worker.dispatchEvent(new ErrorEvent("error", { message })),
  );
  return worker;
}
