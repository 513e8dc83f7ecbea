// Writes dist/. Every asset's name holds a digest of its content, so a cached old worker can never
// meet a new page.

import { buildSync } from "esbuild";
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { bind, digest } from "./wasm.js";

const profile = process.argv[2];

/**
 * A classic script, since a sandboxed frame or a page on file:// cannot load modules.
 * @param {string} entry
 * @param {string} [glue] what the entry imports as "wasm-glue"
 */
function bundle(entry, glue) {
  const { outputFiles } = buildSync({
    entryPoints: [entry],
    alias: glue ? { "wasm-glue": glue } : {},
    bundle: true,
    format: "iife",
    minify: profile === "web",
    write: false,
  });
  return outputFiles[0].text;
}

function styles() {
  // Base rules come first, so that a view's own sheet can refine them.
  const sheets = readdirSync("www/styles", { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".css"))
    .sort();
  const contents = sheets.map((name) => `@import "./${name}";`).join("");
  const stdin = { contents, resolveDir: "www/styles", loader: /** @type {const} */ ("css") };
  return buildSync({ stdin, bundle: true, minify: true, write: false }).outputFiles[0].text;
}

/**
 * @param {string} name
 * @param {string} extension
 * @param {string | Uint8Array} content
 */
function publish(name, extension, content) {
  const file = `${name}-${digest(content)}.${extension}`;
  writeFileSync(`dist/${file}`, content);
  return file;
}

const [app, player, batch] = await Promise.all([
  bind("evoscope_web", profile, "-Oz"),
  bind("evoscope_player_worker", profile, "-O2"),
  bind("evoscope_batch_worker", profile, "-O2"),
]);

rmSync("dist", { recursive: true, force: true });
mkdirSync("dist");

/**
 * @param {string} name
 * @param {{wasm: Buffer, glue: string}} worker
 */
const publishWorker = (name, { wasm, glue }) => ({
  script: publish(`${name}-worker`, "js", bundle("www/worker.js", glue)),
  wasm: publish(`${name}-worker`, "wasm", wasm),
});

const assets = {
  app: publish("app", "wasm", app.wasm),
  player: publishWorker("player", player),
  batch: publishWorker("batch", batch),
};

const page = readFileSync("www/index.html", "utf8")
  .replace("<!-- styles -->", () => `<style>${styles()}</style>`)
  .replace("<!-- assets -->", () => JSON.stringify(assets))
  .replace("<!-- script -->", () => `<script>${bundle("www/boot.js", app.glue)}</script>`);
writeFileSync("dist/index.html", page);
