// A worker does jobs in the order that they come, and answers each with one message.

import init, { handle } from "wasm-glue";

/** @type {{job: string, request: Uint8Array}[]} */
const waiting = [];
let ready = false;
let panic = "";

// Rust's panic hook leaves its message here, since the trap that follows carries none.
Object.assign(globalThis, { evoscopePanic: (/** @type {string} */ text) => (panic = text) });

self.onmessage = async ({ data }) => {
  try {
    if (data.wasm) {
      await init({ module_or_path: data.wasm });
      ready = true;
    } else {
      waiting.push(data);
    }
    for (const { job, request } of ready ? waiting.splice(0) : []) {
      const answer = handle(job, request);
      self.postMessage(answer, { transfer: [answer.buffer] });
    }
  } catch (error) {
    self.postMessage(panic || String(error));
  }
};
