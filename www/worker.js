// A worker does jobs in the order that they come, and answers each with one message. Where no
// worker can start, page-worker.js runs this script with a `self` of its own making.

import init, { handle } from "wasm-glue";

/** @type {{job: string, request: Uint8Array, milliseconds?: number}[]} */
const waiting = [];
let ready = false;
let panic = "";

/** @param {string} text */
const evoscopePanic = (text) => (panic = text);

self.onmessage = async ({ data }) => {
  try {
    if (data.ping) return self.postMessage("");
    if (data.wasm) {
      await init({ module_or_path: data.wasm });
      ready = true;
    } else {
      waiting.push(data);
    }
    // Rust's panic hook leaves its message here, since the trap that follows carries none.
    Object.assign(globalThis, { evoscopePanic });
    for (const { job, request, milliseconds = Infinity } of ready ? waiting.splice(0) : []) {
      const answer = handle(job, request, milliseconds);
      self.postMessage(answer, { transfer: answer ? [answer.buffer] : [] });
    }
  } catch (error) {
    self.postMessage(panic || String(error));
  }
};
