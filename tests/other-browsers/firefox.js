import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { findOnPath } from "../../scripts/site/chromium.js";

/**
 * Opens the page at this port of loopback.
 * @param {number} port
 */
export function launch(port) {
  // A fresh Firefox calls home. With the test's server as its proxy, nothing leaves the machine.
  const preferences = {
    "network.proxy.type": 1,
    "network.proxy.http": "127.0.0.1",
    "network.proxy.http_port": port,
    "network.proxy.ssl": "127.0.0.1",
    "network.proxy.ssl_port": port,
    "network.proxy.allow_bypass": false,
    "network.proxy.failover_direct": false,
    "network.trr.mode": 5,
    "network.dns.disablePrefetch": true,
    "network.captive-portal-service.enabled": false,
    "network.connectivity-service.enabled": false,
    "datareporting.policy.dataSubmissionEnabled": false,
    "toolkit.telemetry.shutdownPingSender.enabled": false,
  };
  const profile = mkdtempSync(join(tmpdir(), "evoscope-firefox-"));
  const lines = Object.entries(preferences).map(
    (pair) => `user_pref(${pair.map((it) => JSON.stringify(it))});\n`,
  );
  writeFileSync(join(profile, "user.js"), lines.join(""));

  const binary = process.env.FIREFOX ?? findOnPath(["firefox-esr", "firefox"]);
  const version = execFileSync(binary, ["--version"], { encoding: "utf8" }).trim();
  const flags = ["--headless", "--no-remote", "--profile", profile, `http://127.0.0.1:${port}/`];
  const firefox = spawn(binary, flags, { stdio: "ignore" });
  const exited = once(firefox, "exit");
  async function close() {
    firefox.kill();
    await exited;
    rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  }
  return { version, exited, close };
}
