// Checks the browser, loads the page's WebAssembly, and starts workers for it.

import { asset, hasAsset, pristine, runScript, workerScripts } from "./assets.js";
import { connect } from "./embed/frame.js";

/** @type {typeof import("wasm-glue") | undefined} the build of the page that is running */
let app;
const frame = connect((request) => app?.obey(request) ?? []);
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
 * @param {Record<string, string>} scripts
 * @param {string} program
 */
function startWorker(scripts, program) {
  const worker = new Worker(scripts[`${program}-worker.js`], { name: program });
  asset(`${program}-worker.wasm`).then(
    (wasm) => worker.postMessage({ wasm }),
    (error) => worker.dispatchEvent(new ErrorEvent("error", { message: String(error) })),
  );
  return worker;
}

const loadLessons = async () => JSON.parse(new TextDecoder().decode(await asset("lessons.json")));

/** @param {import("wasm-glue").Shared} shared */
async function share(shared) {
  try {
    if (!("evoscopeShare" in globalThis)) await runScript("share.js");
    Reflect.get(globalThis, "evoscopeShare").open(shared, pristine);
  } catch (error) {
    alert(`The Share dialog could not load (${error}). The address bar holds the link.`);
  }
}

/**
 * @param {"starter" | "app"} build
 * @param {string} left the link that the starter was showing
 */
async function launch(build, left = "") {
  try {
    const loads = /** @type {const} */ ([asset(`${build}.wasm`), workerScripts()]);
    const [wasm, scripts] = await Promise.all([...loads, runScript(`${build}.js`)]);
    const host = { startWorker: startWorker.bind(null, scripts), loadLessons, giveUp, share };
    Object.assign(globalThis, { evoscopeHost: { ...host, loadAllViews, ...frame.listeners } });
    app = Reflect.get(globalThis, "evoscopeApp");
    await app?.default({ module_or_path: wasm });
  } catch (error) {
    if (error instanceof WebAssembly.CompileError) {
      return giveUp("evoscope needs WebAssembly with SIMD, which this browser lacks or forbids.");
    }
    const advice = pristine
      ? "This copy of the file may be damaged; download it again."
      : "Check the connection and reload.";
    return giveUp(`evoscope could not load (${error}). ${advice}`);
  }
  loading.remove();
  app?.start(left);
}

/**
 * The starter calls this from within its own work, so it is stopped a moment later.
 * @param {string} left
 */
function loadAllViews(left) {
  queueMicrotask(() => {
    app?.stop();
    document.body.prepend(loading);
    document.documentElement.dataset.state = "loading";
    delete document.documentElement.dataset.result;
    launch("app", left);
  });
}

/** A guess is enough, as the starter hands over by itself. A frame's parent may ask for any view. */
function starterSuffices() {
  const namesAnotherView = /(view|algo)=(?!es\b)/i.test(location.search + location.hash);
  return hasAsset("starter.wasm") && parent === window && !namesAnotherView;
}

async function boot() {
  const needs = {
    WebAssembly: "WebAssembly",
    Worker: "web workers",
    ...(pristine && { DecompressionStream: "DecompressionStream to unpack itself" }),
  };
  for (const [name, need] of Object.entries(needs)) {
    if (!Reflect.get(globalThis, name)) {
      return giveUp(`evoscope needs ${need}, which this browser lacks or has switched off.`);
    }
  }
  // From a disk, or in a frame without allow-same-origin, the site cannot load its other files.
  if (!pristine && (window.origin === "null" || location.protocol === "file:")) {
    return location.replace(`evoscope.html${location.search}${location.hash}`);
  }
  await frame.seen;
  asset("player-worker.wasm");
  await launch(starterSuffices() ? "starter" : "app");
}

boot();
