// Prints the port to serve on: PORT, or else 8080, or else any that is free.

import { createServer } from "node:net";

/**
 * @param {number} port 0 for any
 * @returns {Promise<number>}
 */
const claim = (port) =>
  new Promise((resolve, reject) => {
    const server = createServer().once("error", reject);
    server.listen(port, "127.0.0.1", () => {
      const address = /** @type {import("node:net").AddressInfo} */ (server.address());
      server.close(() => resolve(address.port));
    });
  });

const chosen = process.env.PORT;
try {
  const port = await (chosen ? claim(Number(chosen)) : claim(8080).catch(() => claim(0)));
  console.log(String(port));
} catch (error) {
  console.error(`error: cannot serve on PORT=${chosen}: ${error}`);
  process.exit(2);
}
