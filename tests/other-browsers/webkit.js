// WebKitGTK, through its WebDriver. It has no headless mode, so scripts/test-webkit lends a screen.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";

/** The driver must be told a port. */
async function freePort() {
  const server = createServer();
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/**
 * Opens the page at this port of loopback.
 * @param {number} port
 */
export async function launch(port) {
  const driverPort = await freePort();
  const driver = spawn("WebKitWebDriver", [`--port=${driverPort}`], { stdio: "ignore" });
  const exited = once(driver, "exit");

  async function ask(method, path, body) {
    const url = `http://127.0.0.1:${driverPort}/${path}`;
    const { value } = await (await fetch(url, { method, body: JSON.stringify(body) })).json();
    if (value?.error) throw new Error(`WebKitWebDriver: ${value.error}: ${value.message}`);
    return value;
  }

  try {
    for (let tries = 0; tries < 100 && !(await ask("GET", "status").catch(() => {})); tries++) {
      await sleep(100);
    }
    const { sessionId, capabilities } = await ask("POST", "session", { capabilities: {} });
    await ask("POST", `session/${sessionId}/url`, { url: `http://127.0.0.1:${port}/` });
    async function close() {
      await ask("DELETE", `session/${sessionId}`).finally(() => driver.kill());
      await exited;
    }
    return { version: `WebKitGTK ${capabilities.browserVersion}`, exited, close };
  } catch (error) {
    driver.kill();
    throw error;
  }
}
