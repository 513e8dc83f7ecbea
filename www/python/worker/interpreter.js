// Starts Pyodide from bytes, as the sandbox can fetch nothing.

import { loadPyodide } from "pyodide";
import createPyodideModule from "pyodide/pyodide.asm.mjs";

/** No such host can exist. Pyodide needs an address to make its files' names from. */
const INDEX = "https://python.invalid/";

/** The bridges to JavaScript go, as memory that is taken there would escape the cap. */
const PREPARE = `
import sys
from evoscope_runner import run
for name in list(sys.modules):
    if name.partition(".")[0] in ("js", "pyodide_js"):
        del sys.modules[name]
run
`;

/**
 * @param {import("../../code/request").Parts} parts
 * @param {object} bridge
 */
export async function startPython(parts, bridge) {
  const usualFetch = self.fetch;
  self.fetch = async (address) =>
    String(address).endsWith(".wasm")
      ? new Response(parts.wasm, { headers: { "content-type": "application/wasm" } })
      : new Response(parts.stdlib);
  const pyodide = await loadPyodide({
    indexURL: INDEX,
    packageBaseUrl: INDEX,
    createPyodideModule,
    lockFileContents: { info: PYODIDE_LOCK_INFO, packages: {} },
    jsglobals: {},
    env: { PYTHONHASHSEED: "0" },
    stdin: () => null,
    stdout: () => {},
    stderr: () => {},
  }).finally(() => (self.fetch = usualFetch));
  const extractDir = pyodide.runPython("import site; site.getsitepackages()[0]");
  pyodide.unpackArchive(await parts.packages.arrayBuffer(), "zip", { extractDir });
  pyodide.registerJsModule("_evoscope", bridge);
  /** @type {(request: string) => string} */
  const run = pyodide.runPython(PREPARE);
  ["js", "pyodide_js"].forEach((name) => pyodide.unregisterJsModule(name));

  return {
    run,
    /** @type {import("./job.js").Module} */
    module: Reflect.get(pyodide, "_module"),
    /**
     * Python looks into this buffer for Ctrl+C many times a millisecond, even in an endless loop.
     * @param {() => void} tick
     */
    whileRunning(tick) {
      const signal = { get: () => (tick(), 0), set() {} };
      pyodide.setInterruptBuffer(Object.defineProperty(/** @type {any} */ ({}), 0, signal));
    },
  };
}
