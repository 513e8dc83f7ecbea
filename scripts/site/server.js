// The tests' static server on loopback, as plain as the hosts that the site must work on.

import { createServer } from "node:http";
import sirv from "sirv";

/**
 * @param {string} folder
 * @param {{path?: string, headers?: Record<string, string>}} [options] `path` begins and ends with a slash
 * @returns {Promise<{url: string, close: () => void}>}
 */
export function serve(folder, { path = "/", headers = {} } = {}) {
  const files = sirv(folder, { dev: true });
  const server = createServer((request, response) => {
    if (!request.url?.startsWith(path)) return void response.writeHead(404).end();
    request.url = request.url.slice(path.length - 1);
    Object.entries(headers).forEach(([name, value]) => response.setHeader(name, value));
    files(request, response);
  });
  const close = () => server.close().closeAllConnections();
  return new Promise((resolve, reject) => {
    server.once("error", reject).listen(0, "127.0.0.1", () => {
      const address = /** @type {import("node:net").AddressInfo} */ (server.address());
      resolve({ url: `http://127.0.0.1:${address.port}${path}`, close });
    });
  });
}
