// Keeps idle interpreters for the next run, as one takes seconds to start.

import { Sandbox } from "./sandbox.js";

/** Each holds about 100 MB, so one is kept for a while, and any other only between two jobs. */
const [LAST_IDLE_MS, FURTHER_IDLE_MS] = [600_000, 3000];
/** The browser needs a moment without any sandbox to end their process. */
const SPARE_DELAY_MS = 700;

/** @type {Sandbox[]} */
let idle = [];
let busy = 0;
/** @type {ReturnType<typeof setTimeout>[]} */
let timers = [];

function cancelTimers() {
  timers.forEach(clearTimeout);
  timers = [];
}

/** @param {number} kept */
const thin = (kept) => idle.splice(kept).forEach((sandbox) => sandbox.end());

/** @param {import("./request").Parts} parts */
export function take(parts) {
  idle = idle.filter((sandbox) => !sandbox.isEnded);
  busy++;
  return idle.pop() ?? new Sandbox(parts);
}

/** @param {Sandbox} sandbox */
export function giveBack(sandbox) {
  busy--;
  keep(sandbox);
}

/** @param {Sandbox} sandbox */
function keep(sandbox) {
  idle.push(sandbox);
  cancelTimers();
  timers = [setTimeout(thin, FURTHER_IDLE_MS, 1), setTimeout(thin, LAST_IDLE_MS, 0)];
}

/**
 * Ends one that may be in an endless loop. Sandboxes share a process, which ends at once only with
 * the last of them, so the idle ones go too.
 * @param {Sandbox} sandbox
 * @param {import("./request").Parts} [parts] to start a spare from
 */
export function discard(sandbox, parts) {
  busy--;
  sandbox.end();
  thin(0);
  const startSpare = () => parts && busy + idle.length === 0 && keep(new Sandbox(parts));
  timers.push(setTimeout(startSpare, SPARE_DELAY_MS));
}
