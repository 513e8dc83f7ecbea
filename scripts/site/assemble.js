// Writes dist/: the site, its one-file version and its archive. Every asset's name holds a digest of
// its content, so a cached old worker can never meet a new page.

import { buildSync } from "esbuild";
import { copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { compileLessons } from "./lessons.js";
import { licences } from "./licences.js";
import { archive, packed } from "./pack.js";
import { bind, digest } from "./wasm.js";

const profile = process.argv[2];

/**
 * A classic script, since a sandboxed frame or a page on file:// cannot load modules.
 * @param {string} entry
 * @param {{glue?: string, globalName?: string}} options `glue` is imported as "wasm-glue"
 */
function bundle(entry, { glue, globalName }) {
  const { outputFiles } = buildSync({
    entryPoints: [entry],
    alias: glue ? { "wasm-glue": glue } : {},
    bundle: true,
    format: "iife",
    globalName,
    loader: { ".html": "text" },
    minify: profile === "web",
    write: false,
  });
  return /** @type {import("esbuild").OutputFile[]} */ (outputFiles)[0].text;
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
 * @param {string | Uint8Array} content
 */
function publish(name, content) {
  const file = name.replace(/\.\w+$/, (extension) => `-${digest(content)}${extension}`);
  writeFileSync(`dist/${file}`, content);
  return file;
}

const [app, player, batch] = await Promise.all([
  bind("evoscope_web", profile, "-Oz"),
  bind("evoscope_player_worker", profile, "-O2"),
  bind("evoscope_batch_worker", profile, "-O2"),
]);

/**
 * What `asset(name)` in www/assets.js can load, on the site and in the one file alike.
 * @type {Record<string, string | Uint8Array>}
 */
const assets = {
  "app.wasm": app.wasm,
  "player-worker.js": bundle("www/worker.js", player),
  "player-worker.wasm": player.wasm,
  "batch-worker.js": bundle("www/worker.js", batch),
  "batch-worker.wasm": batch.wasm,
  "lessons.json": JSON.stringify(compileLessons(), (key, it) => (key === "links" ? undefined : it)),
  "share.js": bundle("www/share/dialog.js", { globalName: "evoscopeShare" }),
};

rmSync("dist", { recursive: true, force: true });
mkdirSync("dist");

const files = Object.entries(assets).map(([name, content]) => [name, publish(name, content)]);
const page = readFileSync("www/index.html", "utf8")
  .replace("<!-- styles -->", () => `<style>${styles()}</style>`)
  .replace("<!-- assets -->", () => JSON.stringify(Object.fromEntries(files)))
  .replace("<!-- script -->", () => `<script>${bundle("www/boot.js", app)}</script>`);
const [notices, level] = [licences(), /** @type {1 | 9} */ (profile === "web" ? 9 : 1)];

writeFileSync("dist/index.html", page.replace("<!-- packed -->", ""));
writeFileSync(
  "dist/evoscope.html",
  page.replace("<!-- packed -->", () => packed(assets, notices, level)),
);
writeFileSync("dist/licences.txt", notices);
for (const name of ["course.html", "course.js"]) copyFileSync(`www/${name}`, `dist/${name}`);
writeFileSync("dist/evoscope-site.zip", archive("dist", profile === "web" ? 9 : 0));
