// Runs code in a sandbox, and passes on its news.

import { download, watchers } from "./download.js";
import { guard } from "./guard.js";
import { discard, giveBack, take } from "./interpreters.js";

/** @typedef {import("./request").News} News */

const NONSENSE = "Python sent a message that makes no sense, and was stopped.";

/**
 * @param {import("./request").Host} host
 * @param {import("./request").Request} request
 * @param {(news: News) => void} tell the last news has `end`
 * @returns {() => void} stops it
 */
export function run(host, request, tell) {
  /** @type {import("./sandbox.js").Sandbox | undefined} */
  let sandbox;
  /** @type {import("./request").Parts | undefined} */
  let parts;
  let [isOver, isAtWork] = [false, false];
  const showDownload = (/** @type {[number, number]} */ download) => tell({ download });

  /**
   * @param {News} news
   * @param {boolean} isSpent
   */
  function end(news, isSpent) {
    if (isOver) return;
    isOver = true;
    watchers.delete(showDownload);
    if (sandbox) {
      sandbox.listener = undefined;
      // Whoever watches a run will soon press Run again.
      if (isSpent) discard(sandbox, isAtWork && request.room > 0 ? parts : undefined);
      else giveBack(sandbox);
    }
    tell(news);
  }
  const fail = (/** @type {string} */ message) => end({ end: { failure: { message } } }, true);

  async function start() {
    watchers.add(showDownload);
    parts = await download(host);
    if (isOver) return;
    sandbox = take(parts);
    await sandbox.ready;
    if (isOver) return;
    const fits = guard(request);
    sandbox.listener = (message) => {
      if (!fits(message)) return fail(NONSENSE);
      const { evaluations, watched, numbers, runs, output } = message;
      const news = { evaluations, watched, numbers, runs, output };
      if (!message.end) return tell(news);
      const { failure, isFull, isSpent } = message.end;
      end({ ...news, end: { failure, isFull: Boolean(isFull) } }, Boolean(isSpent));
    };
    isAtWork = true;
    sandbox.send(request);
    tell({ evaluations: 0 });
  }

  start().catch(({ message }) => fail(message));
  return () => end({ end: { isStopped: true } }, isAtWork);
}
