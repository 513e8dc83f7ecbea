// The page's WebAssembly, which scripts/site/split.js has cut in two.

import init from "wasm-glue";
import { asset, forget } from "./assets.js";

/** @type {WebAssembly.Exports} */
let first;
/** @type {Promise<void> | undefined} */
let views;

export async function loadPage() {
  first = await init({ module_or_path: await asset("app.wasm") });
}

async function installViews() {
  const [styles] = await Promise.all([
    asset("views.css"),
    first.install_views || asset("views.wasm"),
  ]);
  // An unoptimised build is in one piece.
  const { exports } = first.install_views
    ? { exports: first }
    : (await WebAssembly.instantiate(await asset("views.wasm"), { first })).instance;
  /** @type {Function} */ (exports.install_views)();
  const textContent = new TextDecoder().decode(styles);
  document.head.append(Object.assign(document.createElement("style"), { textContent }));
}

/** It must succeed only once, since the second part sets its variables as it starts. */
export function loadViews() {
  if (!views) {
    views = installViews();
    views.catch(() => {
      views = undefined;
      // What arrived may have been a network's login page.
      ["views.wasm", "views.css"].forEach(forget);
    });
  }
  return views;
}
