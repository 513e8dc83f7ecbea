// Starts the web workers. A worker that has run once can start again without the network.

import { addressOf, asset, pristine } from "./assets.js";

const PROGRAMS = ["player", "batch"];

/** @type {Map<string, string>} the address of each program's script, once it is in memory */
const inMemory = new Map();

/** @param {BlobPart} script */
const blobAddress = (script) =>
  URL.createObjectURL(new Blob([script], { type: "text/javascript" }));

/** @param {string} program */
async function keepScript(program) {
  inMemory.set(program, blobAddress(await asset(`${program}-worker.js`)));
}

/** @type {Promise<boolean> | undefined} */
let blobsAllowed;

/** A host's Content Security Policy may forbid them, and only trying tells. */
const allowsBlobWorkers = () =>
  (blobsAllowed ??= new Promise((resolve) => {
    const probe = new Worker(blobAddress("postMessage(0); close()"));
    probe.onmessage = probe.onerror = (/** @type {Event} */ { type }) =>
      resolve(type === "message");
  }));

/** The one file has no other address for its scripts than a Blob's. */
export async function prepareWorkers() {
  if (pristine) await Promise.all(PROGRAMS.map(keepScript));
}

/** @param {string} program */
export function startWorker(program) {
  const script = inMemory.get(program);
  const worker = new Worker(script ?? addressOf(`${program}-worker.js`), { name: program });
  asset(`${program}-worker.wasm`).then(
    (wasm) => worker.postMessage({ wasm }),
    (error) => worker.dispatchEvent(new ErrorEvent("error", { message: String(error) })),
  );
  if (!script) {
    // If this fails, the next worker uses the address too.
    allowsBlobWorkers()
      .then((allowed) => (allowed ? keepScript(program) : undefined))
      .catch(() => {});
  }
  return worker;
}
