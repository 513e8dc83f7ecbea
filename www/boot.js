// Checks the browser, loads the page's WebAssembly, and starts workers for it.

import init, { start } from "wasm-glue";

/** @type {{app: string} & Record<"player" | "batch", {script: string, wasm: string}>} */
const assets = JSON.parse(document.getElementById("assets")?.textContent ?? "");

/** @param {string} sentence */
function giveUp(sentence) {
  const message = document.getElementById("loading") ?? document.createElement("p");
  message.className = "page-message";
  message.setAttribute("role", "alert");
  message.textContent = sentence;
  document.body.prepend(message);
  document.documentElement.dataset.state = "error";
}

/** @type {Map<string, Promise<ArrayBuffer>>} */
const downloads = new Map();

/**
 * Each file is fetched once however many workers use it, and again only after a failure.
 * @param {string} file
 */
function download(file) {
  const bytes =
    downloads.get(file) ??
    fetch(file).then((response) => {
      if (!response.ok) throw new Error(`${file}: HTTP status ${response.status}`);
      return response.arrayBuffer();
    });
  downloads.set(file, bytes);
  bytes.catch(() => downloads.delete(file));
  return bytes;
}

/** @param {"player" | "batch"} program */
function startWorker(program) {
  const worker = new Worker(assets[program].script, { name: program });
  download(assets[program].wasm).then(
    (wasm) => worker.postMessage({ wasm }),
    (error) => worker.dispatchEvent(new ErrorEvent("error", { message: String(error) })),
  );
  return worker;
}

async function boot() {
  if (typeof WebAssembly !== "object") {
    return giveUp("evoscope needs WebAssembly, which this browser lacks or has switched off.");
  }
  if (typeof Worker !== "function") {
    return giveUp("evoscope needs web workers, which this browser lacks or has switched off.");
  }
  Object.assign(globalThis, { evoscopeHost: { startWorker, giveUp } });
  try {
    download(assets.player.wasm);
    await init({ module_or_path: await download(assets.app) });
  } catch (error) {
    if (error instanceof WebAssembly.CompileError) {
      return giveUp("evoscope needs WebAssembly with SIMD, which this browser lacks or forbids.");
    }
    const advice =
      window.origin === "null"
        ? "From a disk, or in a frame without allow-same-origin, use the one-file evoscope.html."
        : "Check the connection and reload.";
    return giveUp(`evoscope could not load (${error}). ${advice}`);
  }
  document.getElementById("loading")?.remove();
  start();
}

boot();
