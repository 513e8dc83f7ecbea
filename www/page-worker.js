// Stands in for a web worker where none can start. It runs the worker's own script and WebAssembly
// on the page's thread, a slice at a time, so the answers have the same bits.

import { asset, runScript } from "./assets.js";

/** Half a frame, which leaves the page time to draw. */
const SLICE_MS = 8;

/** @typedef {{postMessage: (data: unknown) => void, onmessage?: (event: object) => unknown}} Scope */

/** @type {Map<string, Promise<{script: (self: Scope) => void, wasm: WebAssembly.Module}>>} */
const programs = new Map();

/** @param {string} program */
async function load(program) {
  // As a function, the script gives each stand-in a memory of its own.
  const name = `evoscope_${program}`;
  await runScript(`${program}-worker.js`, (text) => `function ${name}(self) {${text}\n}`);
  const wasm = await WebAssembly.compile(await asset(`${program}-worker.wasm`));
  return { script: Reflect.get(globalThis, name), wasm };
}

/** @type {(() => void)[]} */
const turns = [];
const channel = new MessageChannel();
channel.port1.onmessage = () => turns.shift()?.();

/**
 * Lets the page and the other stand-ins go first. A timer would crawl in a hidden tab.
 * @returns {Promise<void>}
 */
const nextTurn = () =>
  new Promise((resolve) => {
    turns.push(resolve);
    channel.port2.postMessage(null);
  });

export class PageWorker extends EventTarget {
  /** @type {object[]} */
  #waiting = [];
  #wake = () => {};
  #isStopped = false;

  /** @param {string} program */
  constructor(program) {
    super();
    this.#serve(program).catch(({ message }) => {
      programs.delete(program);
      this.dispatchEvent(new ErrorEvent("error", { message }));
    });
  }

  /** @param {object} job */
  postMessage(job) {
    this.#waiting.push({ ...job, milliseconds: SLICE_MS });
    this.#wake();
  }

  terminate() {
    this.#isStopped = true;
    this.#wake();
  }

  /** @param {string} program */
  async #serve(program) {
    const loaded = programs.get(program) ?? load(program);
    programs.set(program, loaded);
    const { script, wasm } = await loaded;
    /** @type {Scope} */
    const scope = {
      postMessage: (data) => {
        // Without an answer, the job needs another slice.
        if (data === undefined) return;
        this.#waiting.shift();
        this.dispatchEvent(new MessageEvent("message", { data }));
      },
    };
    script(scope);
    await scope.onmessage?.({ data: { wasm } });
    while (!this.#isStopped) {
      if (this.#waiting.length === 0) await new Promise((wake) => (this.#wake = () => wake(0)));
      await nextTurn();
      if (!this.#isStopped) await scope.onmessage?.({ data: this.#waiting[0] });
    }
  }
}
