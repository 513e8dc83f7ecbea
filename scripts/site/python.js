// The page's Python: Pyodide from npm, and the wheels that www/python/requirements.txt pins.

import { unzipSync, zipSync } from "fflate";
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";

const PYODIDE = "node_modules/pyodide";
const [REQUIREMENTS, LIBRARY] = ["www/python/requirements.txt", "www/python/lib"];
const PLATFORM = ["--platform", "pyemscripten_2026_0_wasm32", "--python-version", "3.14"];
/** What only builds or tests other programs. It is half of NumPy. */
const UNUSED =
  /\/(tests|f2py|include|_pyinstaller|_examples)\/|_tests\.|\.(pyi|pxd|a|c|h|ini|pc)$|\/$/;
const LICENCE = /\.dist-info\/licenses\//;
/** A fixed time, so that the same content has the same name in every build. */
const mtime = new Date(2020, 0);

/** @param {string} folder */
function pinnedWheels(folder) {
  const files = existsSync(folder)
    ? readdirSync(folder).map((it) => readFileSync(join(folder, it)))
    : [];
  const byHash = new Map(files.map((it) => [createHash("sha256").update(it).digest("hex"), it]));
  const hashes = readFileSync(REQUIREMENTS, "utf8").match(/(?<=sha256:)\w+/g) ?? [];
  const wheels = hashes.flatMap((hash) => byHash.get(hash) ?? []);
  return wheels.length === hashes.length ? wheels : undefined;
}

/**
 * The wheels, which pip fetches into this folder unless they are there.
 * @param {string} folder
 * @throws {Error} naming what could not be fetched
 */
export function fetchPython(folder) {
  if (!existsSync(`${PYODIDE}/pyodide.asm.wasm`)) throw new Error("npm could not install pyodide");
  const known = pinnedWheels(folder);
  if (known) return known;
  rmSync(folder, { recursive: true, force: true });
  const options = [
    "--quiet",
    "--retries=1",
    "--no-deps",
    "--only-binary=:all:",
    "--require-hashes",
  ];
  const pip = ["-m", "pip", "download", ...options, ...PLATFORM, "-d", folder, "-r", REQUIREMENTS];
  try {
    execFileSync(process.platform === "win32" ? "py" : "python3", pip, { stdio: ["ignore", 2, 2] });
  } catch (error) {
    throw new Error(`python3 -m pip could not download what ${REQUIREMENTS} lists`, {
      cause: error,
    });
  }
  const wheels = pinnedWheels(folder);
  if (!wheels) throw new Error(`the wheels in ${folder} do not have the pinned hashes`);
  return wheels;
}

/** For esbuild, to bundle www/python/worker/main.js. */
export function workerOptions() {
  const { info } = JSON.parse(readFileSync(`${PYODIDE}/pyodide-lock.json`, "utf8"));
  return {
    external: ["node:*", "ws"],
    // Pyodide refuses a classic worker, which it knows by this function. No other starts here.
    banner: { js: "self.importScripts = self.Worker = undefined;" },
    define: {
      "import.meta.url": '"https://python.invalid/"',
      PYODIDE_LOCK_INFO: JSON.stringify(info),
    },
  };
}

/**
 * What www/code/download.js fetches, each gzipped, and the licences of all that.
 * @param {Buffer[]} wheels
 * @param {string} script the worker's
 * @param {number} level
 */
export function pythonParts(wheels, script, level) {
  const inWheels = wheels.flatMap((wheel) => Object.entries(unzipSync(wheel)));
  const own = readdirSync(LIBRARY, { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".py"))
    .sort()
    .map((name) => [name.replaceAll("\\", "/"), readFileSync(join(LIBRARY, name))]);
  const used = inWheels.filter(([name]) => !UNUSED.test(name) && !LICENCE.test(name));
  // Stored files gzip better together than they deflate one by one.
  const stored = (/** @type {import("fflate").Zippable} */ files) =>
    zipSync(files, { level: 0, mtime });
  const contents = {
    script,
    wasm: readFileSync(`${PYODIDE}/pyodide.asm.wasm`),
    stdlib: readFileSync(`${PYODIDE}/python_stdlib.zip`),
    packages: stored(Object.fromEntries([...used, ...own])),
  };
  const notices = inWheels
    .filter(([name, text]) => LICENCE.test(name) && text.length > 0)
    .map(([name, text]) => `${name}\n\n${Buffer.from(text)}`);
  return {
    parts: Object.entries(contents).map(([name, it]) => ({ name, bytes: gzipSync(it, { level }) })),
    licences: [readFileSync("www/python/licences.txt", "utf8"), ...notices].join(
      `\n${"-".repeat(80)}\n\n`,
    ),
  };
}
