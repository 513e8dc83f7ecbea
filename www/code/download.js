// Fetches Python from the site, once, and tells how far it has come.

/** @typedef {import("./request").Parts} Parts */

/** @type {Promise<Parts> | undefined} */
let parts;
/** @type {Set<(bytes: [number, number]) => void>} */
export const watchers = new Set();

/**
 * Why this copy of evoscope cannot run Python, if it cannot.
 * @param {import("./request").Host} host
 */
export function absence({ isOneFile }) {
  if (isOneFile) {
    return "Python is not in this one-file version. It runs on the full site, and in a frame of it that has allow-same-origin.";
  }
  if (!PYTHON_FILES) return "This site was built without Python, as its build could not fetch it.";
}

/** @param {import("./request").Host} host */
async function fetchAll(host) {
  const files = Object.entries(PYTHON_FILES ?? {});
  const total = files.reduce((sum, [, { bytes }]) => sum + bytes, 0);
  let arrived = 0;
  /** @param {{file: string, bytes: number}} part */
  async function fetchOne({ file, bytes }) {
    const response = await fetch(file);
    if (!response.ok || !response.body) throw new Error(`${file}: HTTP status ${response.status}`);
    const counter = new TransformStream({
      transform(piece, next) {
        arrived += piece.length;
        watchers.forEach((watcher) => watcher([arrived, total]));
        next.enqueue(piece);
      },
    });
    const packed = await new Response(response.body.pipeThrough(counter)).blob();
    if (packed.size !== bytes) throw new Error(`${file} did not arrive whole`);
    // They are gzipped by the build, since many hosts send WebAssembly as it is.
    return new Response(packed.stream().pipeThrough(new DecompressionStream("gzip"))).blob();
  }
  const own = files.map(async ([name, part]) => [name, await fetchOne(part)]);
  const all = Object.fromEntries(await Promise.all(own));
  const script = new Blob([all.script], { type: "text/javascript" });
  return { ...all, script, engine: new Blob([await host.asset("player-worker.wasm")]) };
}

/**
 * @param {import("./request").Host} host
 * @returns {Promise<Parts>}
 */
export function download(host) {
  const reason = absence(host);
  if (reason) return Promise.reject(new Error(reason));
  parts ??= fetchAll(host).catch(({ message }) => {
    parts = undefined;
    throw new Error(`Python could not be downloaded (${message}). Check the connection.`);
  });
  return parts;
}
