// The stage, flat and in space: steering it, its slices, and saving it.

import { readFileSync } from "node:fs";
import { cli, expect, test } from "./site.js";

const PLANE = "formula=x%2B2y&generation=1&camera=box";
const stageOf = (page) => page.locator(".stage-frame > canvas");
const shows = (page, text) => expect(stageOf(page)).toHaveAccessibleName(text);
const numbers = (text) => text.split(",").map(Number);

async function open({ app, page }, settings, text) {
  await app.open(settings);
  await app.reaches("paused");
  await shows(page, text);
}

/** The page's coordinates of a spot, counted in sides from the stage's top left corner. */
async function at(page, across, down) {
  const { x, y, width } = await stageOf(page).boundingBox();
  return [x + across * width, y + down * width];
}

async function drag(page, from, to) {
  await page.mouse.move(...(await at(page, ...from)));
  await page.mouse.down();
  await page.mouse.move(...(await at(page, ...to)), { steps: 3 });
  await page.mouse.up();
}

/** The coordinates and f that the stage gives for a spot. */
async function reading(page, across, down) {
  const label = page.locator(".stage-reading");
  await page.mouse.move(0, 0);
  await expect(label).toBeEmpty();
  await page.mouse.move(...(await at(page, across, down)));
  await expect(label).toContainText("f =");
  const text = (await label.textContent()).replaceAll("−", "-");
  return [...text.matchAll(/= ([^,]+)/g)].map((match) => Number(match[1]));
}

/** The red values along 24 device pixels to the right of a spot. */
const reds = (page, across, down) =>
  stageOf(page).evaluate(
    (canvas, spot) => {
      const [x, y] = spot.map((share) => Math.round(share * canvas.width));
      return [...canvas.getContext("2d").getImageData(x, y, 24, 1).data].filter((_, i) => !(i % 4));
    },
    [across, down],
  );

async function saved({ app, page }, button) {
  const [download] = await Promise.all([page.waitForEvent("download"), app.press(button)]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

test("the flat stage reads, pans, zooms and takes a click", async ({ app, page }) => {
  await open({ app, page }, PLANE, /from above/);
  const [x, y, f] = await reading(page, 0.75, 0.25);
  expect([x, y, f / 3]).toEqual(Array(3).fill(expect.closeTo(2.6, 1)));
  await drag(page, [0.5, 0.5], [0.75, 0.5]);
  await expect.poll(app.setting("camera")).toMatch(/^-2\.\d+,0,5\.2$/);
  await page.keyboard.press("+");
  await expect.poll(app.setting("camera")).toMatch(/,0,3\.64$/);
  await page.mouse.click(...(await at(page, 0.5, 0.5)));
  await expect.poll(app.setting("start")).not.toBeNull();
  expect(numbers(app.setting("start")())).toEqual([expect.closeTo(-2.6, 1), expect.closeTo(0, 1)]);
});

test.describe("on a sharp touch screen", () => {
  test.use({ deviceScaleFactor: 2, hasTouch: true });

  test("a window 1e-8 wide has a shape, and resizes", async ({ app, page }) => {
    const link = "formula=(x-1)^2%2B(y-1)^2&generation=1&camera=1,1,1e-8&overlays=-ellipses";
    await open({ app, page }, link, /x₁ from 0\.99999999 to 1\.00000001/);
    const depth = async () => (await reds(page, 0.48, 0.5))[0] - (await reds(page, 0.2, 0.85))[0];
    await expect.poll(depth).toBeGreaterThan(40);
    await page.setViewportSize({ width: 360, height: 740 });
    const sizes = () => stageOf(page).evaluate((it) => [it.width, it.height, it.clientWidth]);
    await expect.poll(sizes).toEqual([688, 688, 344]);
  });

  test("one finger orbits, and two zoom", async ({ app, page }) => {
    await open({ app, page }, "dim=3&generation=1&camera=box", /A cube/);
    const device = await page.context().newCDPSession(page);
    const touch = async (type, ...spots) => {
      const points = await Promise.all(spots.map((spot) => at(page, ...spot)));
      const touchPoints = points.map(([x, y], id) => ({ x, y, id }));
      await device.send("Input.dispatchTouchEvent", { type, touchPoints });
    };
    await touch("touchStart", [0.5, 0.5]);
    await touch("touchMove", [0.5, 0.6]);
    await touch("touchEnd");
    await shows(page, /turned 30° and tilted 59°/);
    await touch("touchStart", [0.4, 0.5], [0.6, 0.5]);
    await touch("touchMove", [0.3, 0.5], [0.7, 0.5]);
    await touch("touchEnd");
    await expect.poll(() => numbers(app.setting("camera")()).at(-1)).toBeCloseTo(2.5, 1);
  });
});

test("places without a value are hatched, in a plane and on a curve", async ({ app, page }) => {
  for (const [formula, form] of [
    ["sqrt(x)%2B0y", /from above/],
    ["sqrt(x)", /A curve/],
  ]) {
    await open({ app, page }, `formula=${formula}&generation=1&camera=box&sigma=0.01`, form);
    const stripes = async () => {
      const row = await reds(page, 0.2, 0.3);
      return row.filter((red, i) => row[i + 1] > red + 10).length;
    };
    await expect.poll(stripes).toBeGreaterThanOrEqual(2);
  }
  const [x, f] = await reading(page, 0.9, 0.5);
  expect([x, f * f]).toEqual(Array(2).fill(expect.closeTo(4.16, 1)));
});

test("the surface is picked where it is drawn, and orbits into the link", async ({ app, page }) => {
  await open({ app, page }, `${PLANE}&stage=3d&orbit=0,90`, /A surface/);
  await expect.poll(async () => (await reds(page, 0.75, 0.25))[0]).toBeLessThan(190);
  const [x, y, f] = await reading(page, 0.66, 0.34);
  expect([x, y, f / 3]).toEqual(Array(3).fill(expect.closeTo(2.6, 1)));
  await app.press("Follow");
  await drag(page, [0.5, 0.5], [0.25, 0.25]);
  await shows(page, /turned 60° and tilted 30°/);
  await page.keyboard.press("ArrowRight");
  await expect.poll(() => numbers(app.setting("orbit")())[0]).toBeCloseTo(70, 0);
  expect([app.setting("camera")(), app.setting("generation")()]).toEqual(["follow", "1"]);
  await page.reload();
  await shows(page, /A surface.*turned 70°/);
});

test("without WebGL2 the stage says so and is flat", async ({ app, page }) => {
  await page.addInitScript(() => {
    const { getContext } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.getContext = function (kind, options) {
      return kind === "webgl2" ? null : getContext.call(this, kind, options);
    };
  });
  await open({ app, page }, `${PLANE}&stage=3d`, /from above/);
  await expect(page.locator(".stage-notice")).toContainText("no WebGL2");
  await open({ app, page }, "dim=3&generation=1", /A cube/);
});

test("a lost context falls back to flat, and can be had again", async ({ app, page }) => {
  await page.addInitScript(() => {
    const { getContext } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.getContext = function (kind, options) {
      const context = getContext.call(this, kind, options);
      if (kind === "webgl2") window.loser = context.getExtension("WEBGL_lose_context");
      return context;
    };
  });
  await open({ app, page }, `${PLANE}&stage=3d`, /A surface/);
  await page.evaluate(() => window.loser.loseContext());
  await shows(page, /from above/);
  await expect(page.locator(".stage-notice")).toContainText("took WebGL2 away");
  await app.press("Flat");
  await expect(page.locator(".stage-notice")).toBeEmpty();
  await app.press("3-D");
  await shows(page, /A surface/);
});

test("the cube's slice moves and turns", async ({ app, page }) => {
  await open({ app, page }, "formula=x%2B2y%2B3z&generation=1&camera=box", /through the mean/);
  await page.getByRole("slider", { name: "Slice at x₃" }).fill("10");
  await shows(page, /Slice at x₃ = 1\./);
  const [x, y, z, f] = await reading(page, 0.55, 0.5);
  expect([z, f]).toEqual([1, expect.closeTo(x + 2 * y + 3, 1)]);
  await page.getByLabel("Slice along").selectOption("x₃");
  await shows(page, /Slice at x₁ = 1\./);
  expect([app.setting("slice")(), app.setting("slice-at")()]).toEqual(["3,2", "1"]);
});

test("slices and correlations agree with the command line", async ({ app, page }) => {
  const run = "function=10&dim=5&budget=400";
  const lines = cli("run", "--trace", "--json", "--link", run).split("\n");
  const { mean, covariance: c } = JSON.parse(lines[39]).populations[0];
  await open({ app, page }, `${run}&generation=40&slice=2,5&camera=0,0,1`, /x₂ from.*x₅ from/);
  const [x2, x5, f] = await reading(page, 0.5, 0.5);
  const point = [mean[0], x2, mean[2], mean[3], x5];
  const valueAt = (start) =>
    JSON.parse(cli("run", "--json", "--link", `${run}&sigma=1e-9&budget=1&start=${start}`)).best_f;
  expect(f / valueAt(point)).toBeCloseTo(1, 1);

  const pairs = c.flatMap((row, i) =>
    row.slice(0, i).map((v, j) => v / (c[i][i] * c[j][j]) ** 0.5),
  );
  const strongest = pairs.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a));
  const spelled = String(Number(strongest.toPrecision(2))).replace("-", "−");
  await expect(page.getByRole("img", { name: `The strongest is ${spelled},` })).toBeVisible();
  await expect(page.getByText("Coordinates of mean")).toBeVisible();
  await page.getByLabel("Slice along").selectOption("longest axes");
  await shows(page, /axis 1 from.*two longest axes/);
});

test("bad stage settings are named", async ({ app, page }) => {
  await open({ app, page }, "dim=4&generation=1&slice=2,2&orbit=0,100&stage=4d", /from above/);
  for (const text of ["slice=2,2", "orbit=0,100", "stage=4d"]) {
    await expect(page.getByRole("alert").filter({ hasText: text })).toBeVisible();
  }
});

test("the stage saves as PNG, CSV and video", async ({ app, page }) => {
  const run = "function=8&budget=36";
  await open({ app, page }, `${run}&generation=2&speed=5`, /Generation 2/);
  const png = await saved({ app, page }, "PNG");
  expect(png.name).toMatch(/^evoscope-es-.*generation2\.png$/);
  const width = await stageOf(page).evaluate((canvas) => canvas.width);
  expect(png.bytes.readUInt32BE(16)).toBe(width + (width % 2));

  const [header, ...rows] = (await saved({ app, page }, "CSV")).bytes.toString().trim().split("\n");
  expect(header).toBe("generation,evaluations,population,f,x1,x2,sigma,mean1,mean2");
  const frames = cli("run", "--trace", "--json", "--link", run).split("\n").slice(0, -1);
  const expected = frames.map(JSON.parse).flatMap(({ generation, evaluations, populations }) => {
    const [{ points, f, sigma, mean }] = populations;
    return points.map((x, i) => [generation, evaluations, 1, f[i], ...x, sigma, ...mean]);
  });
  expect(rows.map(numbers)).toEqual(expected);

  const video = await saved({ app, page }, "Video");
  await app.reaches("done");
  const videoWidth = await page.evaluate(async (base64) => {
    const bytes = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
    const player = document.createElement("video");
    player.src = URL.createObjectURL(new Blob([bytes]));
    await new Promise((done) => (player.onloadeddata = player.onerror = done));
    return player.videoWidth;
  }, video.bytes.toString("base64"));
  expect(videoWidth).toBe(png.bytes.readUInt32BE(16));
});
