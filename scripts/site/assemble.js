// Trunk's post_build hook. It adds what Trunk lacks: classic scripts, names that hold a digest of
// the content, so that a cached old worker never meets a new page, the one file and the archive.

import { buildSync, transformSync } from "esbuild";
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { lessonAssets } from "./lessons.js";
import { licences } from "./licences.js";
import { archive, packed } from "./pack.js";
import { fetchPython, pythonParts, workerOptions } from "./python.js";
import { reorderFunctions } from "./reorder.js";
import { shortenImports } from "./short-imports.js";
import { split } from "./split.js";

const stage = process.env.TRUNK_STAGING_DIR;
if (!stage) throw new Error("Trunk runs this script; use scripts/build");
const release = process.env.TRUNK_PROFILE === "release";

const cargo = execFileSync("cargo", ["metadata", "--format-version=1", "--no-deps"]);
const { target_directory: target } = JSON.parse(cargo.toString());
const level = release ? 9 : 1;

/** @param {string} name */
const staged = (name) => join(stage, name);

/**
 * A classic script, since a sandboxed frame or a page on file:// cannot load modules.
 * @param {string} entry
 * @param {import("esbuild").BuildOptions} options
 */
function bundle(entry, options) {
  const { outputFiles } = buildSync({
    entryPoints: [entry],
    bundle: true,
    format: "iife",
    loader: { ".html": "text", ".py": "text", ".css": "text" },
    minify: release,
    write: false,
    ...options,
  });
  return /** @type {import("esbuild").OutputFile[]} */ (outputFiles)[0].text;
}

/**
 * Takes a crate's module out of the stage, and bundles its glue into the script that starts it.
 * @param {string} crate
 * @param {string} entry it imports the glue as "wasm-glue"
 * @param {(alias: Record<string, string>) => void} [withGlue] for another script that does
 */
function take(crate, entry, withGlue) {
  const [glue, module] = [staged(`${crate}.js`), staged(`${crate}_bg.wasm`)];
  let wasm = readFileSync(module);
  if (release) {
    const short = shortenImports(wasm, readFileSync(glue, "utf8"));
    wasm = short.wasm;
    writeFileSync(glue, short.glue);
  }
  // The glue needs its own address only to fetch the module, which it is handed here.
  const script = bundle(entry, {
    alias: { "wasm-glue": glue },
    define: { "import.meta.url": '""' },
  });
  withGlue?.({ "wasm-glue": glue });
  [glue, module].forEach((file) => rmSync(file));
  return { script, wasm };
}

/** @param {Buffer} wasm */
const reordered = (wasm) => (release ? reorderFunctions(wasm) : wasm);

/**
 * The page's WebAssembly, as www/program.js loads it.
 * @param {Buffer} wasm
 * @returns {Record<string, Buffer>}
 */
function pageModules(wasm) {
  if (!release) return { "app.wasm": wasm };
  const linked = readFileSync(join(target, "wasm32-unknown-unknown/web/evoscope_web.wasm"));
  const [first, second] = split(linked, wasm, "install_views").map(reordered);
  return { "app.wasm": first, "views.wasm": second };
}

/**
 * @param {string} name
 * @param {string | Uint8Array} content
 */
function publish(name, content) {
  const digest = createHash("sha256").update(content).digest("hex").slice(0, 12);
  const file = name.replace(/\.\w+$/, (extension) => `-${digest}${extension}`);
  writeFileSync(staged(file), content);
  return file;
}

/**
 * Trunk's own minifier would also remove the comments that mark places in the page.
 * @param {string} html
 */
const minifyStyles = (html) =>
  html.replace(/(?<=<style[^>]*>)[^]*?(?=<\/style>)/g, (css) => {
    return transformSync(css, { loader: "css", minify: release }).code;
  });

/**
 * Puts Python beside the page, and returns each part's file and size. The one file has none of it.
 * @param {Record<string, string>} alias names the glue of the module that has the functions
 */
function publishPython(alias) {
  let wheels;
  try {
    wheels = fetchPython(join(target, "python-wheels"));
  } catch (error) {
    const { message } = /** @type {Error} */ (error);
    console.error(
      `warning: the site is built without Python, as ${message}. Its Code view says so.`,
    );
    return null;
  }
  const script = bundle("www/python/worker/main.js", { alias, ...workerOptions() });
  const { parts, licences } = pythonParts(wheels, script, level);
  writeFileSync(staged("licences-of-python.txt"), licences);
  // A host might take an ending .gz as its cue to have the browser unpack the file.
  const published = parts.map(({ name, bytes }) => [
    name,
    { file: publish(`python-${name}.bin`, bytes), bytes: bytes.length },
  ]);
  return Object.fromEntries(published);
}

/** The styles of the views that load later, which come with them. */
function laterStyles() {
  const folder = "www/styles/later";
  // In the order of their names, in which results comes before results-overview.
  const sheets = readdirSync(folder)
    .flatMap((file) => /^(.+)\.css$/.exec(file)?.[1] ?? [])
    .sort();
  const css = sheets.map((name) => readFileSync(join(folder, `${name}.css`), "utf8")).join("");
  return transformSync(css, { loader: "css", minify: release }).code;
}

let python = null;
const app = take("evoscope-web", "www/boot.js");
const player = take("evoscope-player-worker", "www/worker.js", (alias) => {
  python = publishPython(alias);
});
const batch = take("evoscope-batch-worker", "www/worker.js");

/**
 * What `asset(name)` in www/assets.js can load, on the site and in the one file alike.
 * @type {Record<string, string | Uint8Array>}
 */
const assets = {
  ...pageModules(app.wasm),
  "views.css": laterStyles(),
  "player-worker.js": player.script,
  "player-worker.wasm": reordered(player.wasm),
  "batch-worker.js": batch.script,
  "batch-worker.wasm": reordered(batch.wasm),
  ...lessonAssets(),
  "code.js": bundle("www/code/main.js", {
    globalName: "evoscopeCode",
    define: { PYTHON_FILES: JSON.stringify(python) },
  }),
  "share.js": bundle("www/share/dialog.js", { globalName: "evoscopeShare" }),
};
const files = Object.entries(assets).map(([name, content]) => [name, publish(name, content)]);

// After the last mark, `trunk serve` puts a script that reloads the page. No download may have it.
const [head, tail] = readFileSync(staged("index.html"), "utf8").split("<!-- script -->");
const page = `${minifyStyles(head)}<script>${app.script}</script>`.replace("<!-- assets -->", () =>
  JSON.stringify(Object.fromEntries(files)),
);
const [site, end] = [page.replace("<!-- packed -->", ""), "\n</body>\n</html>\n"];
const notices = licences();

writeFileSync(staged("index.html"), site + end);
writeFileSync(
  staged("evoscope.html"),
  page.replace("<!-- packed -->", () => packed(assets, notices, level)) + end,
);
writeFileSync(staged("licences.txt"), notices);
writeFileSync(staged("evoscope-site.zip"), archive(stage, release ? 9 : 0));
writeFileSync(staged("index.html"), site + tail);
