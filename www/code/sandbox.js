// One Python interpreter, in a worker inside a frame that has an opaque origin and no network.

import markup from "./sandbox.html";

/** Pyodide waits for ever where its WebAssembly is refused. */
const PATIENCE_MS = 120_000;

export class Sandbox {
  #frame = document.createElement("iframe");
  #port;
  /** @type {Promise<void>} */
  ready;
  isEnded = false;
  /** @type {((message: any) => void) | undefined} Without one, any message ends the sandbox. */
  listener;

  /** @param {import("./request").Parts} parts */
  constructor(parts) {
    const [work, faults] = [new MessageChannel(), new MessageChannel()];
    const frame = Object.assign(this.#frame, { hidden: true, title: "Python", srcdoc: markup });
    frame.setAttribute("sandbox", "allow-scripts");
    frame.onload = () => frame.contentWindow?.postMessage(parts, "*", [work.port2, faults.port2]);
    document.body.append(frame);

    this.#port = work.port1;
    this.ready = new Promise((resolve, reject) => {
      /** @param {unknown} cause */
      const fail = (cause) => {
        this.end();
        reject(new Error(`Python could not start (${String(cause).slice(0, 300)}).`));
      };
      const timer = setTimeout(fail, PATIENCE_MS, "it gave no answer");
      faults.port1.onmessage = ({ data }) => fail(data ?? "this host forbids its worker");
      this.#port.onmessage = ({ data }) => {
        clearTimeout(timer);
        faults.port1.close();
        if (!data?.isReady) return fail(data?.cause);
        this.#port.onmessage = ({ data }) => (this.listener ? this.listener(data) : this.end());
        resolve();
      };
    });
    // A spare may fail with nobody waiting for it.
    this.ready.catch(() => {});
  }

  /** @param {import("./request").Request} request */
  send(request) {
    this.#port.postMessage(request);
  }

  /** Removing the frame ends a busy worker at once, where `terminate` would wait two seconds. */
  end() {
    this.isEnded = true;
    this.#port.onmessage = null;
    this.#port.close();
    this.#frame.remove();
  }
}
