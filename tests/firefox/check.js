// Playwright cannot drive a stock Firefox, so a page on loopback embeds the site and reports what
// it hears through the postMessage interface.

import { execFileSync, spawn } from "node:child_process";
import { on, once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { findOnPath } from "../../scripts/site/chromium.js";
import { serve } from "../../scripts/site/server.js";
import { cli } from "../browser/site.js";
import { VIEWS } from "../browser/views.js";

const RUNS = [
  "algo=es&function=10&dim=5&seed=3",
  "algo=es&function=21&dim=3&modules=11111111121&budget=1500",
  "algo=es&function=15&dim=4&modules=00100000012&budget=2000",
  "algo=es&formula=sin(x)%2By%5E2%2Bexp(x*y/9)&budget=300",
  "algo=subpop&function=22&init=sobol&separation=intersection&svm=rbf&adapt=ra&budget=3000",
  "algo=aoea&function=ackley&dim=10&generations=30",
  "algo=haea&function=rastrigin&dim=10&generations=30",
  "algo=ga&function=rosenbrock&dim=10&generations=30",
];

const site = await serve("dist", { path: "/course/" });
const run = (settings, sandbox) => ({
  name: sandbox ? `one file, sandbox=${sandbox}: ${settings}` : settings,
  src: `${site.url}${sandbox ? "evoscope.html" : ""}#${settings}&embed=1&generation=end`,
  sandbox,
  until: "result",
  line: cli("run", "--json", "--link", settings),
});
const frames = [
  ...RUNS.map((settings) => run(settings)),
  run(RUNS[0], "allow-scripts"),
  ...VIEWS.map((view) => ({ name: view, src: `${site.url}#view=${view}`, until: "ready" })),
];

const host = createServer(async (request, response) => {
  if (request.url === "/report") host.emit("report", JSON.parse(await text(request)));
  if (request.url === "/frames") return response.end(JSON.stringify(frames));
  if (request.url !== "/") return response.writeHead(404).end();
  response.setHeader("content-type", "text/html").end(readFileSync("tests/firefox/page.html"));
});
await once(host.listen(0, "127.0.0.1"), "listening");
const { port } = host.address();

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
console.log(execFileSync(binary, ["--version"], { encoding: "utf8" }).trim());
const flags = ["--headless", "--no-remote", "--profile", profile, `http://127.0.0.1:${port}/`];
const firefox = spawn(binary, flags, { stdio: "ignore" });
const exited = once(firefox, "exit");
exited.then(() => host.emit("report", { type: "Firefox has quit" }));

try {
  const reports = on(host, "report", { signal: AbortSignal.timeout(20 * 60_000) });
  for (const { name, until, line } of frames) {
    const [message] = (await reports.next()).value;
    const passed = message.type === until && message.line === line;
    console.log(passed ? `ok    ${name}` : `FAIL  ${name}: ${JSON.stringify(message)}`);
    if (!passed) process.exitCode = 1;
    if (message.type === "Firefox has quit") break;
  }
} finally {
  firefox.kill();
  await exited;
  site.close();
  host.close().closeAllConnections();
  rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
}
