// Writes dist/: the site, its one-file version and its archive. Every asset's name holds a digest of
// its content, so a cached old worker can never meet a new page.

import { buildSync } from "esbuild";
import { copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { compileLessons } from "./lessons.js";
import { licences } from "./licences.js";
import { archive, packed } from "./pack.js";
import { bind, digest } from "./wasm.js";

const profile = process.argv[2];
const optimised = profile === "web";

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
    minify: optimised,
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

const [workers, forSize, lightly] = optimised ? ["worker", "-Oz", "-O1"] : [profile, "", ""];
const [app, starter, player, batch] = await Promise.all([
  bind(`${profile}/evoscope_web`, lightly),
  optimised ? bind("web/examples/starter", forSize) : undefined,
  bind(`${workers}/evoscope_player_worker`, lightly),
  bind(`${workers}/evoscope_batch_worker`, lightly),
]);

/**
 * @param {string} name
 * @param {{wasm: Buffer, glue: string}} build
 */
const pageAssets = (name, { wasm, glue }) => ({
  [`${name}.wasm`]: wasm,
  [`${name}.js`]: bundle(glue, { globalName: "evoscopeApp" }),
});

/**
 * What `asset(name)` in www/assets.js can load, on the site and in the one file alike.
 * @type {Record<string, string | Uint8Array>}
 */
const assets = {
  ...pageAssets("app", app),
  "player-worker.js": bundle("www/worker.js", player),
  "player-worker.wasm": player.wasm,
  "batch-worker.js": bundle("www/worker.js", batch),
  "batch-worker.wasm": batch.wasm,
  "lessons.json": JSON.stringify(compileLessons(), (key, it) => (key === "links" ? undefined : it)),
  "share.js": bundle("www/share/dialog.js", { globalName: "evoscopeShare" }),
};

rmSync("dist", { recursive: true, force: true });
mkdirSync("dist");

const hosted = { ...assets, ...(starter && pageAssets("starter", starter)) };
const files = Object.entries(hosted).map(([name, content]) => [name, publish(name, content)]);
const page = readFileSync("www/index.html", "utf8")
  .replace("<!-- styles -->", () => `<style>${styles()}</style>`)
  .replace("<!-- assets -->", () => JSON.stringify(Object.fromEntries(files)))
  .replace("<!-- script -->", () => `<script>${bundle("www/boot.js", {})}</script>`);
const [notices, level] = [licences(), /** @type {1 | 9} */ (optimised ? 9 : 1)];

writeFileSync("dist/index.html", page.replace("<!-- packed -->", ""));
writeFileSync(
  "dist/evoscope.html",
  page.replace("<!-- packed -->", () => packed(assets, notices, level)),
);
writeFileSync("dist/licences.txt", notices);
for (const name of ["course.html", "course.js"]) copyFileSync(`www/${name}`, `dist/${name}`);
writeFileSync("dist/evoscope-site.zip", archive("dist", optimised ? 9 : 0));
