// One request: it gives Python its problems, and tells the page what happens, in batches.

import { Problem } from "wasm-glue";
import { hasFilledDisk } from "./limits.js";
import { Output } from "./output.js";
import { Recorder } from "./recorder.js";

/** @typedef {{HEAPF64: Float64Array, FS: object}} Module Emscripten's. */

const NEWS_MS = 100;
/** Code may go on this long after its run is over, to print its result. */
const GRACE_MS = 1000;
/** WebAssembly gives no memory back, so an interpreter that has grown past this is replaced. */
const SWOLLEN_BYTES = 100e6;

export class Job {
  #request;
  #port;
  #module;
  #recorder;
  #output = new Output();
  /** @type {unknown[]} */
  #runs = [];
  #evaluations = 0;
  /** @type {string | undefined} the link of the problem whose points are recorded */
  #watched;
  #hasNews = false;
  #hasPrinted = false;
  #isSpent = false;
  #isFinished = false;
  #newsDue = 0;
  #spareFlushes = 50;
  #endDue = Infinity;
  #ticks = 0;

  /**
   * @param {import("../../code/request").Request} request
   * @param {MessagePort} port
   * @param {Module} module
   */
  constructor(request, port, module) {
    this.#request = request;
    this.#port = port;
    this.#module = module;
    this.#recorder = new Recorder(request.room);
  }

  /**
   * What a problem of the look-alike ioh calls. The first to be built is the one that is watched.
   * @param {string} link
   * @param {import("./builtin.js").Builtins} builtins
   */
  build(link, builtins) {
    const problem = new Problem(link);
    const facts = problem.facts();
    const dim = facts[0];
    let recorder = this.#request.room > 0 && !this.#watched ? this.#recorder : undefined;
    this.#watched ??= link;
    /** @type {(address: number, count: number) => Float64Array} */
    const read = (address, count) =>
      this.#module.HEAPF64.subarray(address / 8, address / 8 + count);
    /** @type {import("./builtin.js").Evaluate} */
    const evaluate = (x) => {
      for (let index = 0; index < dim; index++) if (!Number.isFinite(x[index])) return;
      recorder?.point(x);
      if (recorder?.isFull && this.#request.task) this.#abandon();
      this.#evaluations++;
      this.#hasNews = true;
      return problem.evaluate(x);
    };
    return {
      facts,
      /** See Builtins.add. */
      install: (/** @type {number} */ list, /** @type {number} */ last) =>
        builtins.add(list, last, dim, evaluate),
      show: (/** @type {number} */ address, /** @type {number} */ count) =>
        recorder?.distribution(read(address, count), dim),
      beginBatch: () => recorder?.beginGeneration(),
      endBatch: () => recorder?.endGeneration(),
      endRun: () => (recorder = undefined),
      free: (/** @type {number} */ last) => (builtins.remove(last), problem.free()),
    };
  }

  /** @param {string} text */
  write(text) {
    this.#output.write(String(text));
    this.#hasNews = this.#hasPrinted = true;
  }

  /** @param {string} run as JSON */
  report(run) {
    // Problems that `optimise` gets for itself are its own affair.
    if (!this.#request.task) this.#runs.push(JSON.parse(run));
    this.#hasNews = true;
  }

  /**
   * The run of `optimise` has ended.
   * @param {string} run as JSON
   */
  over(run) {
    this.#runs.push(JSON.parse(run));
    this.#hasNews = true;
    this.#endDue = performance.now() + GRACE_MS;
  }

  /** Has the page replace this interpreter afterwards. */
  retire() {
    this.#isSpent = true;
  }

  /** Called all the time while Python runs. */
  tick() {
    // Reading the clock takes longer than most of Python's steps.
    if (this.#ticks++ % 8) return;
    const now = performance.now();
    if (now > this.#endDue) this.#abandon();
    else if (now > this.#newsDue && this.#hasNews) this.#send();
  }

  /** Sends the news early, but only so often, as the page ends a worker that floods it. */
  flush() {
    const isDue = performance.now() > this.#newsDue;
    if (this.#hasNews && (isDue || this.#spareFlushes-- > 0)) this.#send();
  }

  /** @param {import("../../code/request").Failure} [failure] */
  finish(failure) {
    const isSwollen = this.#module.HEAPF64.byteLength > SWOLLEN_BYTES || hasFilledDisk();
    if (failure) failure.message = failure.message.slice(0, 2000);
    this.#send({ failure, isFull: this.#recorder.isFull, isSpent: this.#isSpent || isSwollen });
    this.#isFinished = true;
  }

  /** Ends the request while Python still runs; the page then ends the worker. */
  #abandon() {
    this.retire();
    this.finish();
  }

  /** @param {object} [end] */
  #send(end) {
    if (this.#isFinished) return;
    const numbers = this.#recorder.take();
    const output = this.#hasPrinted ? String(this.#output) : undefined;
    const [evaluations, watched, runs] = [this.#evaluations, this.#watched, this.#runs.splice(0)];
    this.#port.postMessage({ evaluations, watched, numbers, runs, output, end }, [numbers.buffer]);
    this.#hasNews = this.#hasPrinted = false;
    this.#newsDue = performance.now() + NEWS_MS;
  }
}
