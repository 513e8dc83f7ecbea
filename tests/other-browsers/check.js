// Playwright cannot drive a stock Firefox or WebKit, so a page on loopback embeds the site and
// reports what it hears through the postMessage interface. The argument names the browser.

import { on, once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import sirv from "sirv";
import { serve } from "../../scripts/site/server.js";
import { NO_BLOB_WORKERS } from "../browser/host.js";
import { cli } from "../browser/site.js";
import { VIEWS } from "../browser/views.js";

const { launch } = await import(`./${process.argv[2]}.js`);

const RUNS = [
  "algo=es&function=10&dim=5&seed=3",
  "algo=es&function=21&dim=3&modules=11111111121&budget=1500",
  "algo=es&function=15&dim=4&modules=00100000012&budget=2000",
  "algo=es&formula=sin(x)%2By%5E2%2Bexp(x*y/9)&budget=300",
  "algo=subpop&function=22&init=sobol&separation=intersection&svm=rbf&adapt=ra&budget=3000",
  "algo=aoea&function=ackley&dim=10&generations=30",
  "algo=haea&function=rastrigin&dim=10&generations=30",
  "algo=ga&function=rosenbrock&dim=10&generations=30",
  "algo=sa-es&function=ellipsoid&rotation=30&dim=5&budget=2000",
  "algo=bfgs&function=10&dim=5",
];

const PYTHON = "import numpy\ndef optimise(problem): problem(numpy.eye(2) + [1.5, 0.5])";

const site = await serve("dist", { path: "/course/" });
const strict = await serve("dist", { headers: NO_BLOB_WORKERS });
const run = (settings, name = settings, file = site.url) => ({
  name,
  src: `${file}#${settings}&embed=1&generation=end`,
  until: "result",
  line: cli("run", "--json", "--link", settings),
});
const frames = [
  ...RUNS.map((settings) => run(settings)),
  {
    ...run(RUNS[0], "one file in a sandbox", `${site.url}evoscope.html`),
    sandbox: "allow-scripts",
  },
  run(RUNS[4], "one file without workers", `${strict.url}evoscope.html`),
  // From the page's own origin, so that it can read the frame's layout and address.
  ...VIEWS.map((view) => ({ name: view, src: `/index.html#view=${view}`, until: "fits" })),
  {
    name: "Python runs",
    src: `/index.html#formula=x*y&generation=end&code=${encodeURIComponent(PYTHON)}`,
    until: "result",
    line: JSON.stringify({
      algo: "code",
      function: "x*y",
      instance: 1,
      dim: 2,
      seed: 1,
      evaluations: 2,
      generations: 1,
      best_f: 1.25,
      best_x: [2.5, 0.5],
      error: null,
      restarts: 0,
      stop: "returned",
    }),
  },
  {
    name: "the address follows scrubbing",
    src: "/index.html#function=8&autoplay=0",
    until: "scrubbed",
  },
];

const files = sirv("dist", { dev: true });
const host = createServer(async (request, response) => {
  if (request.url === "/report") host.emit("report", JSON.parse(await text(request)));
  if (request.url === "/frames") return response.end(JSON.stringify(frames));
  if (request.url !== "/") return files(request, response);
  const page = readFileSync("tests/other-browsers/page.html");
  response.setHeader("content-type", "text/html").end(page);
});
await once(host.listen(0, "127.0.0.1"), "listening");

const QUIT = { type: "the browser has quit" };
const reports = on(host, "report", { signal: AbortSignal.timeout(20 * 60_000) });
const browser = await launch(host.address().port);
console.log(browser.version);
browser.exited.then(() => host.emit("report", QUIT));

try {
  for (const { name, until, line } of frames) {
    const [message] = (await reports.next()).value;
    const passed = message.type === until && message.line === line;
    console.log(passed ? `ok    ${name}` : `FAIL  ${name}: ${JSON.stringify(message)}`);
    if (!passed) process.exitCode = 1;
    if (message === QUIT) break;
  }
} finally {
  await browser.close();
  site.close();
  strict.close();
  host.close().closeAllConnections();
}
