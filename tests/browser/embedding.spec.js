import { expect, iframe, test } from "./host.js";
import { cli } from "./site.js";

const LONG = "function=24&dim=2&modules=00000000001&budget=100000&embed=1&hide=controls,charts";
const SPACE = '<div style="height:3000px"></div>';

test("a host sets, steps and plays, and hears the command line's result", async ({
  host,
  site,
}) => {
  await host.open(iframe(`${site}#formula=x^2&embed=1&autoplay=0`));
  // Sent without waiting for `ready`.
  const settings = { function: 10, dim: 3, start: [1, 2, 3], seed: 4 };
  await host.send({ type: "set", settings }, { type: "seek", generation: 5 });
  await expect.poll(host.last("progress")).toMatchObject({ state: "paused", done: 5 });
  expect(await host.heard("ready")).toMatchObject([{ release: cli("--version").split(" ")[1] }]);
  await host.send({ type: "step" });
  await expect.poll(host.last("progress")).toMatchObject({ state: "paused", done: 6 });
  await host.send({ type: "set", settings: "speed=1000" }, { type: "play" });
  const line = cli("run", "--json", "--link", "function=10&dim=3&start=1,2,3&seed=4");
  await expect.poll(host.last("result")).toMatchObject({ line, result: JSON.parse(line) });

  await host.send({ type: "set", settings: { dim: 2, generation: "end" } });
  const flat = cli("run", "--json", "--link", "function=10&dim=2&seed=4");
  await expect.poll(host.last("result")).toMatchObject({ line: flat });
  await host.send({ type: "set", settings: { algo: "ga", generations: 5 } });
  await host.send({ type: "seek", generation: "end" });
  const ga = cli("run", "--json", "--link", "algo=ga&generations=5");
  await expect.poll(host.last("result")).toMatchObject({ line: ga });
  expect(await host.heard("error")).toEqual([]);
});

test("a bad message changes nothing, and its answer names the cause", async ({ host, site }) => {
  await host.open(iframe(`${site}#function=2&embed=1&autoplay=0`));
  await host.reaches("paused");
  const refusals = [
    [{ type: "set", settings: { dim: 9999, seed: 5 } }, /^dim=9999: .*200/],
    [{ type: "set", settings: { lamda: 8 } }, /did you mean lambda/],
    [{ type: "set", settings: { sigma: NaN } }, /^sigma=NaN/],
    [{ type: "set", settings: { seed: { a: 1 } } }, /^seed: must be text/],
    [{ type: "set", settings: { formula: "x+".repeat(9000) } }, /16 KB/],
    [{ type: "open" }, /^settings: must be an object/],
    [{ type: "seek", generation: -1 }, /^generation=-1: must be a whole number/],
    [{ type: "dance" }, /^type=dance: must be one of/],
    [{ type: "play", evoscope: 2 }, /^evoscope=2: must be the number 1/],
  ];
  for (const [message, reason] of refusals) {
    await host.send(message);
    await expect.poll(async () => (await host.last("error")())?.message ?? "").toMatch(reason);
  }
  await host.send({ type: "hello" });
  await expect.poll(() => host.heard("ready")).toHaveLength(2);
  const { settings } = await host.last("ready")();
  expect(settings).toMatch(/function=2&.*dim=2&.*seed=1&/);
  await host.reaches("paused");
});

test("a message waits for a view that is still downloading", async ({ host, page, site }) => {
  const download = new Promise((resolve) => page.route("**/views-*.wasm", resolve));
  await host.open(iframe(`${site}#embed=1&autoplay=0`));
  await host.send(
    { type: "open", settings: "view=init&count=32" },
    { type: "seek", generation: 5 },
  );
  await expect(host.frame().getByRole("main")).toHaveText("Loading…");
  await host.reaches("loading");
  await (await download).continue();
  await expect.poll(host.last("progress")).toMatchObject({ state: "paused", done: 5, total: 32 });
});

test("only the parent is heard", async ({ host, page, site }) => {
  await host.open(`${iframe(`${site}#embed=1&autoplay=0`)}<iframe srcdoc="beside"></iframe>`);
  await host.reaches("paused");
  await page.frames()[2].evaluate(() => {
    parent.frames[0].postMessage({ evoscope: 1, type: "set", settings: "seed=99" }, "*");
  });
  await host.send({ type: "step" });
  await expect.poll(host.last("progress")).toMatchObject({ state: "paused", done: 2 });
  expect((await host.last("settings")()).settings).toContain("seed=1&");
});

test("of ten embeds only those seen start, and they pause off screen", async ({
  host,
  page,
  site,
}) => {
  const started = new Set();
  page.on("request", (it) => it.url().endsWith(".wasm") && started.add(it.frame()));
  await host.open((iframe(`${site}#${LONG}`) + SPACE).repeat(10));
  await host.reaches("running", 0);
  expect(started.size).toBe(1);
  await host.reaches("loading", 9);

  await page.locator("iframe").nth(9).scrollIntoViewIfNeeded();
  await host.reaches("running", 9);
  await host.reaches("paused", 0);
  expect(started.size).toBe(2);
  await host.frame(9).getByRole("button", { name: "Pause" }).click();

  await page.evaluate(() => scrollTo(0, 0));
  await host.reaches("running", 0);
  await page.locator("iframe").nth(9).scrollIntoViewIfNeeded();
  await host.reaches("paused", 0);
  await host.reaches("paused", 9);
});

test("an embed leaves the host its scrolling and its history", async ({ host, page, site }) => {
  await host.open(iframe(`${site}#function=8&embed=1&autoplay=0&hide=charts&show=seed`) + SPACE);
  await host.reaches("paused");
  const entries = await page.evaluate(() => history.length);
  const seed = host.frame().getByLabel("Seed", { exact: true });
  await seed.fill("7");
  await seed.press("Enter");
  const link = host.frame().getByRole("link", { name: "Open the full app" });
  await expect(link).toHaveAttribute("href", /seed=7/);
  expect(await link.getAttribute("href")).not.toMatch(/embed|hide|show/);
  expect(await page.evaluate(() => history.length)).toBe(entries);

  await host.frame().locator(".stage canvas").first().hover();
  await expect(async () => {
    await page.mouse.wheel(0, 400);
    expect(await page.evaluate(() => scrollY)).toBeGreaterThan(0);
  }).toPass();
});

for (const [width, height] of [
  [320, 400],
  [560, 400],
  [900, 560],
  [1300, 640],
]) {
  test(`the picture fits ${width}×${height}, and all fits the height asked for`, async ({
    host,
    page,
    site,
  }) => {
    await host.open(iframe(`${site}#embed=1&autoplay=0`, `width="${width}" height="${height}"`));
    await host.reaches("paused");
    for (const part of [".stage-frame", ".transport"]) {
      await expect(host.frame().locator(part)).toBeInViewport({ ratio: 1 });
    }
    await expect(async () => {
      const asked = (await host.last("height")()).height;
      await page.locator("iframe").evaluate((frame, asked) => (frame.height = asked), asked);
      const size = await page.frames()[1].evaluate(() => {
        const { scrollWidth, scrollHeight } = document.documentElement;
        const scrolling = [...document.querySelectorAll("main *")].filter(
          (it) => getComputedStyle(it).overflowY === "auto" && it.scrollHeight > it.clientHeight,
        );
        return [scrollWidth, scrollHeight, ...scrolling.map((it) => it.className)];
      });
      expect(size).toEqual([width, asked]);
    }).toPass({ timeout: 20_000 });
  });
}

test("the example course page drives its figure", async ({ app, page, site }) => {
  await page.goto(`${site}course.html`);
  await page.locator("#figure").scrollIntoViewIfNeeded();
  await page.getByLabel("Offspring").selectOption("100");
  await app.press("Run to the end");
  const run = cli("run", "--json", "--link", "function=rastrigin&lambda=100&budget=10000");
  const { evaluations, error } = JSON.parse(run);
  const row = ["100", String(evaluations), error.toPrecision(2)];
  await expect(page.locator("#results td")).toHaveText(row);
  await page.locator("#growing").scrollIntoViewIfNeeded();
  await expect(page.locator("#growing")).not.toHaveAttribute("height", "520");
});
