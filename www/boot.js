// Checks the browser, loads the page's WebAssembly, and starts workers for it.

import init, { apply, command, start } from "wasm-glue";
import { asset, pristine, runScript, workerScripts } from "./assets.js";
import { connect } from "./embed/frame.js";

const frame = connect({ apply, command });

/** @param {string} sentence */
function giveUp(sentence) {
  const message = document.getElementById("loading") ?? document.createElement("p");
  message.className = "page-message";
  message.setAttribute("role", "alert");
  message.textContent = sentence;
  document.body.prepend(message);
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

/**
 * @param {string} settings
 * @param {string} parts
 */
async function share(settings, parts) {
  try {
    if (!("evoscopeShare" in globalThis)) await runScript("share.js");
    Reflect.get(globalThis, "evoscopeShare").open(settings, parts, pristine);
  } catch (error) {
    alert(`The Share dialog could not load (${error}). The address bar holds the link.`);
  }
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
  try {
    asset("player-worker.wasm");
    const [wasm, scripts] = await Promise.all([asset("app.wasm"), workerScripts()]);
    const host = { startWorker: startWorker.bind(null, scripts), asset, giveUp, share };
    Object.assign(globalThis, { evoscopeHost: { ...host, ...frame.listeners } });
    await init({ module_or_path: wasm });
  } catch (error) {
    if (error instanceof WebAssembly.CompileError) {
      return giveUp("evoscope needs WebAssembly with SIMD, which this browser lacks or forbids.");
    }
    const advice = pristine
      ? "This copy of the file may be damaged; download it again."
      : "Check the connection and reload.";
    return giveUp(`evoscope could not load (${error}). ${advice}`);
  }
  document.getElementById("loading")?.remove();
  start();
}

boot();
