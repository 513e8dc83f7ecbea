// From Cargo's output to a module that a browser can load, with its JavaScript glue.

import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { promisify } from "node:util";

const run = promisify(execFile);

const FEATURES = [
  "bulk-memory",
  "multivalue",
  "mutable-globals",
  "nontrapping-float-to-int",
  "reference-types",
  "sign-ext",
  "simd",
];

/** @param {string | Uint8Array} content */
export const digest = (content) => createHash("sha256").update(content).digest("hex").slice(0, 12);

/**
 * @param {string} path the module's place under Cargo's output, without its extension
 * @param {string} level wasm-opt's optimisation flag; none skips it
 * @returns {Promise<{wasm: Buffer, glue: string}>} `glue` is the path of an ES module
 */
export async function bind(path, level) {
  const crate = basename(path);
  const input = `target/wasm/wasm32-unknown-unknown/${path}.wasm`;
  const folder = `target/wasm/bound/${path}`;
  const [wasm, stamp] = [`${folder}/${crate}_bg.wasm`, `${folder}/input`];
  const inputDigest = digest(readFileSync(input)) + level;
  if (!existsSync(stamp) || readFileSync(stamp, "utf8") !== inputDigest) {
    const flags = ["--target=web", "--no-typescript", "--omit-default-module-path"];
    await run("wasm-bindgen", [...flags, `--out-dir=${folder}`, input]);
    if (level) {
      const features = FEATURES.map((feature) => `--enable-${feature}`);
      const optimise = [level, ...features, "--strip-producers", wasm, "-o", wasm];
      await run("node_modules/.bin/wasm-opt", optimise);
    }
    writeFileSync(stamp, inputDigest);
  }
  return { wasm: readFileSync(wasm), glue: `./${folder}/${crate}.js` };
}
