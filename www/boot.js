// Checks the browser, loads the page's WebAssembly and starts it.

import { obey, start } from "wasm-glue";
import { asset, forget, pristine, runScript } from "./assets.js";
import { connect } from "./embed/frame.js";
import { loadPage, loadViews } from "./program.js";
import { hasThreads, prepareWorkers, startWorker } from "./workers.js";

let started = false;
const frame = connect((request) => (started ? obey(request) : []));
const loading = /** @type {HTMLElement} */ (document.getElementById("loading"));

/** @param {string} sentence */
function giveUp(sentence) {
  loading.setAttribute("role", "alert");
  loading.textContent = sentence;
  document.body.prepend(loading);
  document.documentElement.dataset.state = "error";
  frame.fail(sentence);
}

/**
 * A sandboxed frame would swallow `alert`.
 * @param {string} sentence
 */
function tell(sentence) {
  const dialog = document.createElement("dialog");
  Object.assign(dialog, { className: "page-message", onclose: () => dialog.remove() });
  dialog.innerHTML = '<p role="alert"></p><button type="button">Close</button>';
  dialog.children[0].textContent = sentence;
  dialog.children[1].addEventListener("click", () => dialog.close());
  document.body.append(dialog);
  dialog.showModal();
}

/** @param {unknown} error */
const causeOf = (error) => (error instanceof Error ? error.message : String(error));

/** @param {string} file */
const loadLessons = async (file) => JSON.parse(new TextDecoder().decode(await asset(file)));

/** @type {Promise<void> | undefined} */
let code;

/** It must succeed only once, since that script keeps Python's interpreters. */
function loadCode() {
  code ??= runScript("code.js")
    .then(() => {
      if (!("evoscopeCode" in globalThis)) throw new Error("code.js did not arrive whole");
      Reflect.get(globalThis, "evoscopeCode").connect({ asset, isOneFile: Boolean(pristine) });
    })
    .catch((error) => {
      code = undefined;
      // What arrived may have been a network's login page.
      forget("code.js");
      throw error;
    });
  return code;
}

/** @param {import("wasm-glue").Shared} shared */
async function share(shared) {
  try {
    if (!("evoscopeShare" in globalThis)) await runScript("share.js");
    Reflect.get(globalThis, "evoscopeShare").open(shared, pristine);
  } catch (error) {
    tell(`The Share dialog could not load (${causeOf(error)}). The address bar holds the link.`);
  }
}

async function launch() {
  const loaders = { startWorker, loadViews, loadLessons, loadCode };
  const evoscopeHost = { hasThreads, giveUp, share, ...loaders, ...frame.listeners };
  Object.assign(globalThis, { evoscopeHost });
  try {
    await Promise.all([loadPage(), prepareWorkers()]);
  } catch (error) {
    if (error instanceof WebAssembly.CompileError) {
      return giveUp("evoscope needs WebAssembly with SIMD, which this browser lacks or forbids.");
    }
    const advice = pristine
      ? "This copy of the file may be damaged; download it again."
      : "Reload to try again.";
    return giveUp(`evoscope could not load (${causeOf(error)}). ${advice}`);
  }
  loading.remove();
  started = true;
  start();
}

async function boot() {
  const needs = {
    WebAssembly: "WebAssembly",
    ...(pristine && { DecompressionStream: "DecompressionStream to unpack itself" }),
  };
  for (const [name, need] of Object.entries(needs)) {
    if (!Reflect.get(globalThis, name)) {
      return giveUp(`evoscope needs ${need}, which this browser lacks or has switched off.`);
    }
  }
  // From a disk, or in a frame without allow-same-origin, the site cannot load its other files.
  if (!pristine && (window.origin === "null" || location.protocol === "file:")) {
    // The one file would take a lone `?embed=1` for Moodle's.
    const hash = location.hash || (location.search === "?embed=1" ? "#embed=1" : "");
    return location.replace(`evoscope.html${location.search}${hash}`);
  }
  await frame.seen;
  asset("player-worker.wasm");
  await launch();
}

boot();
