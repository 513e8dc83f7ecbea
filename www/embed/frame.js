// Life in a frame: nothing starts until it is seen, playing stops while it is not, and the parent
// page can drive the view and follow it.

import { neededHeight, watchHeight } from "./height.js";
import { post, readRequest } from "./messages.js";

const MOST_WAITING = 1000;

/** @typedef {import("wasm-glue").Request} Request */

/** @param {(request: Request) => string[]} ask hands a request to the app, which may object */
export function connect(ask) {
  const framed = parent !== window;
  /** @type {Request[]} */
  const waiting = [];
  let [ready, rendering, onScreen, playWhenSeen] = [false, false, !framed, false];
  let [settings, release] = ["", ""];
  /** @type {import("wasm-glue").Progress} */
  let status = { state: "loading" };

  const postProgress = () =>
    post("progress", { state: status.state, done: status.done, total: status.total });
  const postResult = () =>
    status.line && post("result", { result: JSON.parse(status.line), line: status.line });

  function introduce() {
    post("ready", { release, settings });
    post("height", { height: neededHeight() });
    postProgress();
    postResult();
  }

  function pauseIfUnseen() {
    // A view on its way to a given generation is running too, but stops there by itself.
    const playing = status.state === "running" && !new URLSearchParams(settings).has("generation");
    if (onScreen || !playing || playWhenSeen) return;
    playWhenSeen = true;
    ask({ type: "pause" });
  }

  /** @param {Request} request */
  function obey(request) {
    const { type, settings } = request;
    if (type === "hello") return introduce();
    if (settings === undefined) {
      playWhenSeen = type === "play" && !onScreen;
      return playWhenSeen || ask(request);
    }
    const objections = ask(request).join("\n");
    if (objections) return post("error", { message: objections });
    rendering = true;
    playWhenSeen &&= type !== "open";
  }

  /** Each request meets the view as the ones before it left it. */
  function work() {
    for (let request; ready && !rendering && (request = waiting.shift());) obey(request);
  }

  /** @param {MessageEvent} event */
  function hear({ source, data }) {
    if (source !== parent) return;
    try {
      const request = readRequest(data);
      if (!request) return;
      if (waiting.length >= MOST_WAITING) {
        throw new Error(`at most ${MOST_WAITING} messages can wait until evoscope is ready`);
      }
      waiting.push(request);
    } catch (error) {
      post("error", { message: /** @type {Error} */ (error).message });
    }
    work();
  }

  /** @type {Promise<void>} */
  const seen = new Promise((resolve) => {
    if (!framed) return resolve();
    addEventListener("message", hear);
    new IntersectionObserver((entries) => {
      onScreen = entries[entries.length - 1].isIntersecting;
      if (!onScreen) return pauseIfUnseen();
      resolve();
      if (playWhenSeen) ask({ type: "play" });
      playWhenSeen = false;
    }).observe(document.documentElement);
  });

  // The app calls these from within its own work, so what they ask of it waits a moment.
  const listeners = {
    /** @param {import("wasm-glue").Progress} progress */
    onStatus(progress) {
      if (!framed) return;
      const isNewResult = progress.line !== status.line;
      status = progress;
      if (ready) {
        postProgress();
        if (isNewResult) postResult();
      } else if (status.state !== "loading") {
        ready = true;
        introduce();
        watchHeight((height) => post("height", { height }));
        setTimeout(work);
      }
      if (!onScreen) setTimeout(pauseIfUnseen);
    },
    /** @param {import("wasm-glue").Shown} shown */
    onSettings(shown) {
      ({ settings, release } = shown);
      if (ready) post("settings", { settings });
    },
    onRendered() {
      if (!rendering) return;
      setTimeout(() => {
        rendering = false;
        work();
      });
    },
  };

  /** @param {string} message */
  function fail(message) {
    ready = false;
    post("error", { message });
    post("progress", { state: "error" });
  }

  return { seen, listeners, fail };
}
