// The worker that runs the user's Python, inside the sandbox of www/code/sandbox.html. It is given
// its files and a port, and then takes one request at a time.

import init from "wasm-glue";
import { Builtins } from "./builtin.js";
import { startPython } from "./interpreter.js";
import { Job } from "./job.js";
import { MEGABYTES, capMemory, renewDisk } from "./limits.js";

/** @param {MessageEvent<import("../../code/request").Parts>} event */
async function start({ data: parts, ports: [port] }) {
  /** @type {Job | undefined} */
  let job;
  /** @type {Builtins} */
  let builtins;
  /** What Python imports as `_evoscope`. */
  const bridge = {
    megabytes: MEGABYTES,
    build: (/** @type {string} */ link) => job?.build(link, builtins),
    write: (/** @type {string} */ text) => job?.write(text),
    report: (/** @type {string} */ run) => job?.report(run),
    over: (/** @type {string} */ run) => job?.over(run),
    flush: () => job?.flush(),
    retire: () => job?.retire(),
  };
  try {
    capMemory();
    await init({ module_or_path: await parts.engine.arrayBuffer() });
    const python = await startPython(parts, bridge);
    builtins = new Builtins(python.module);
    port.onmessage = ({ data: request }) => {
      renewDisk(python.module.FS);
      job = new Job(request, port, python.module);
      try {
        job.finish(JSON.parse(python.run(JSON.stringify(request))) ?? undefined);
      } catch (error) {
        job.retire();
        const isTooDeep = /call stack|recursion/i.test(String(error));
        const cause = isTooDeep ? "its calls or objects nest too deeply for a browser" : error;
        job.finish({ message: `Python itself failed: ${cause}.` });
      }
      job = undefined;
    };
    // Code that runs between requests, from a timer, has no Stop button. The page ends a worker
    // that speaks unasked.
    python.whileRunning(() => (job ? job.tick() : port.postMessage({})));
    port.postMessage({ isReady: true });
  } catch (error) {
    port.postMessage({ cause: String(error) });
  }
}

self.onmessage = start;
