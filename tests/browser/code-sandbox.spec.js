// A stranger's code. Each guard meets a server of the test's own on loopback, and a control shows
// that the same attempt succeeds without the guard.

import { createServer } from "node:http";
import { gzipSync } from "node:zlib";
import { expect, iframe, test } from "./host.js";
import { button, optimiser, output, packed, pythonRequests, resultOf, run } from "./python.js";

const HARMLESS = packed(optimiser("problem([0, 0])"));
const WITH = `with=${encodeURIComponent(`algo=code&code=${HARMLESS}`)}`;

/**
 * Puts this script in the place of Python's worker: it is the most that code could ever do there.
 * `loosen` changes the page's own script, for a control.
 */
async function replaceWorker(page, onRequest, loosen = (script) => script) {
  const body = gzipSync(`onmessage = ({ ports: [port] }) => {
    const news = (more) => port.postMessage({ numbers: new Float64Array(), runs: [], ...more });
    port.onmessage = ({ data: request }) => (${onRequest})(news, request, port);
    port.postMessage({ isReady: true });
  };`);
  await page.unrouteAll();
  await page.route("**/python-*.bin", (route) => route.fulfill({ body }));
  await page.route("**/code-*.js", async (route) => {
    const script = await (await route.fetch()).text();
    await route.fulfill({
      body: loosen(script.replace(/(?<=\.bin",\s*bytes: ?)\d+/g, body.length)),
    });
  });
}

for (const [name, link] of [
  ["the Code view", `view=code&code=${HARMLESS}`],
  ["a race", `racers=code,es&repeat=1&code=${HARMLESS}`],
  ["an experiment", `view=results&functions=1&dims=2&instances=1&${WITH}`],
  [
    "a lesson",
    `view=lessons&lesson=repair&scene=${encodeURIComponent(`view=code&autoplay=1&code=${HARMLESS}`)}`,
  ],
]) {
  test(`in ${name}, no setting or message starts code, and Run does`, async ({
    host,
    page,
    site,
  }) => {
    await replaceWorker(page, (news) => news({ end: { failure: { message: "It ran." } } }));
    const requests = pythonRequests(page);
    const settings = `${link}&embed=1&autoplay=1&generation=end`;
    await host.open(iframe(`${site}#${settings}`, 'width="1200" height="700"'));
    await expect(host.frame().getByText("problem([0, 0])")).toBeVisible();
    const commands = ["play", "step", "reset", "play"].map((type) => ({ type }));
    await host.send(
      { type: "open", settings },
      ...commands,
      { type: "seek", generation: "end" },
      { type: "run" },
    );
    await host.send({ type: "set", settings: "theme=dark" });
    await expect(host.frame().locator("html")).toHaveAttribute("data-dark");
    await host.reaches("paused");
    expect(requests).toEqual([]);
    await button(host.frame(), "Run").click();
    await expect(host.frame().getByRole("alert")).toContainText("It ran.");
  });
}

// It takes `page` without `app`, as each refusal is an error in the console.
test("the worker reaches no server and no storage, though it would without its frame", async ({
  page,
  site,
}) => {
  const reached = new Set();
  const server = createServer((request, response) => {
    reached.add(request.url);
    response
      .writeHead(200, { "access-control-allow-origin": "*", "content-type": "text/javascript" })
      .end();
  }).on("upgrade", (request, socket) => (reached.add(request.url), socket.destroy()));
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const address = `http://127.0.0.1:${server.address().port}/`;

  const tryEverything = async (news, { files: [[, text]] }) => {
    const to = text.trim().slice(2);
    const ended = (it) => new Promise((resolve) => (it.onerror = it.onmessage = resolve));
    const nested = new Blob([`fetch("${to}nested").finally(() => postMessage(0))`]);
    await Promise.allSettled(
      [
        () => fetch(`${to}fetch`, { mode: "no-cors" }),
        () => import(`${to}import`),
        () => self.importScripts(`${to}script`),
        () => {
          const request = new XMLHttpRequest();
          request.open("GET", `${to}xhr`, false);
          request.send();
        },
        () => ended(new EventSource(`${to}events`)),
        () => ended(new WebSocket(`${to.replace("http", "ws")}socket`)),
        () => ended(new Worker(URL.createObjectURL(nested))),
      ].map(async (attempt) => attempt()),
    );
    const stores = await (async () => (await indexedDB.databases()).map((it) => it.name))().catch(
      () => ["refused"],
    );
    news({ output: `${self.origin} ${stores}`, end: {} });
  };
  async function attempt(loosen) {
    reached.clear();
    await replaceWorker(page, tryEverything, loosen);
    await page.goto("about:blank");
    await page.goto(`${site}#view=code&code=${packed(`# ${address}`)}`);
    await page.evaluate(
      () => new Promise((resolve) => (indexedDB.open("secret").onsuccess = resolve)),
    );
    await run(page);
    return [await output(page).textContent(), [...reached].sort()];
  }
  try {
    expect(await attempt()).toEqual(["null refused", []]);
    const ways = ["events", "fetch", "import", "nested", "script", "socket", "xhr"].map(
      (it) => `/${it}`,
    );
    const withoutPolicy = (script) => script.replace("Content-Security-Policy", "none");
    expect(await attempt(withoutPolicy)).toEqual(["null refused", ways]);
    const withOrigin = (script) =>
      script.replace('"allow-scripts"', '"allow-scripts allow-same-origin"');
    expect(await attempt(withOrigin)).toEqual([`${new URL(site).origin} secret`, []]);
  } finally {
    server.close().closeAllConnections();
  }
});

test("a forged message is refused, and an honest one is played", async ({ app, page }) => {
  await replaceWorker(page, (news, { files: [[, text]] }, port) => {
    const point = (...numbers) => news({ numbers: Float64Array.from(numbers), end: {} });
    ({
      honest: () => point(1, 3, 4),
      nothing: () => port.postMessage(null),
      "half a point": () => point(1, 3),
      "no number": () => point(1, 3, NaN),
      "no such entry": () => point(7, 3, 4),
      "too many": () => news({ numbers: new Float64Array(5e6) }),
      "a wrong type": () => news({ evaluations: "many" }),
      "a vast text": () => news({ output: "x".repeat(1e6) }),
      "a vast list": () => news({ runs: new Array(1e9) }),
      "a wrong line": () => news({ end: { failure: { message: "", line: -1 } } }),
      flood: () => {
        for (let k = 0; k < 1e5; k++) news({});
      },
    })[text.slice(2)]();
  });
  await app.open("view=code&formula=x*y&generation=end");
  for (const forgery of [
    "nothing",
    "half a point",
    "no number",
    "no such entry",
    "too many",
    "a wrong type",
    "a vast text",
    "a vast list",
    "a wrong line",
    "flood",
  ]) {
    await run(page, `# ${forgery}`);
    await expect(page.getByRole("alert"), forgery).toContainText("makes no sense");
  }
  expect(await resultOf({ app, page }, "# honest")).toMatchObject({ evaluations: 1, best_f: 12 });
});

test("Stop ends an endless loop and keeps its run; memory and files are capped", async ({
  app,
  page,
}) => {
  await app.open("view=code&function=1&generation=end");
  const [alert, sandboxes] = [
    page.getByRole("alert"),
    () => page.workers().filter((it) => it.url().startsWith("blob:null")),
  ];
  await page
    .getByRole("textbox", { name: "Your optimiser" })
    .fill(optimiser("for k in range(50): problem([k, 0])", "while True: pass"));
  await app.press("Run");
  await expect(page.getByText("Running: 50 evaluations")).toBeVisible();
  await app.press("Dark theme");
  await expect(app.root).toHaveAttribute("data-dark");
  const [looping] = sandboxes();
  await Promise.all([looping.waitForEvent("close"), app.press("Stop")]);
  expect(JSON.parse(await app.result())).toMatchObject({ evaluations: 50, stop: "interrupted" });

  const filling = (megabytes) =>
    optimiser(
      "problem([0, 0])",
      `with open("f", "wb") as f: [f.write(bytes(10**6)) for _ in range(${megabytes})]`,
    );
  const taking = (megabytes) =>
    optimiser("problem([0, 0])", `kept = [bytearray(10**6) for _ in range(${megabytes})]`);
  for (const within of [taking(20), filling(1)]) {
    expect(await resultOf({ app, page }, within)).toMatchObject({ stop: "returned" });
  }
  for (const [text, message] of [
    ["import js", "The package js is not here"],
    ["import pyodide_js", "The package pyodide_js is not here"],
    [filling(100), "No space left on device"],
    [taking(300), "MemoryError: Python may take at most 256 MB here."],
  ]) {
    await run(page, text);
    await expect(alert).toContainText(message);
  }
});

test("a download that fails says so, and the next Run tries again", async ({ page, site }) => {
  await page.route("**/python-wasm-*", (route) => route.fulfill({ body: "Log in" }), { times: 1 });
  await page.goto(`${site}#view=code&generation=end`);
  await run(page);
  await expect(page.getByRole("alert")).toContainText("Python could not be downloaded");
  let release;
  await page.route("**/python-wasm-*", (route) => (release = () => route.continue()));
  await button(page, "Run").click();
  await expect(page.getByRole("progressbar", { name: "Download of Python" })).toBeVisible();
  await release();
  await expect(page.getByText("Starting Python…")).toBeVisible();
  await expect(page.getByRole("alert")).toHaveCount(0);
});
