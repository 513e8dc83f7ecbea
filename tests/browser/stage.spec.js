// The stage, flat and in space: steering it, its slices, and saving it.

import { readFileSync } from "node:fs";
import { cli, expect, test } from "./site.js";
import { at, numbers, open, reds, shows, stageOf } from "./stage.js";

const PLANE = "formula=x%2B2y&generation=1&camera=box";

/** Presses a button in one of the menus on the stage's corner. */
async function choose({ app, page }, menu, button) {
  await app.press(menu);
  await app.press(button);
  await page.keyboard.press("Escape");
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

async function saved({ app, page }, button) {
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    choose({ app, page }, "Save", button),
  ]);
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

test("a stage of any shape shows the link's square, at one scale", async ({ app, page }) => {
  // The veil outside the box shows where its edge is drawn.
  const link = "formula=0x-y&bounds=-2,2&generation=1&camera=0,0,2.5&start=0,1&sigma=0.01";
  await open({ app, page }, link, /from above/);
  for (const size of ["900px; height: 300px", "300px; height: 500px"]) {
    await stageOf(page).evaluate((it, size) => (it.style = `z-index: 9; width: ${size}`), size);
    const side = 300;
    const edge = async () => {
      const row = await reds(page, 0.5, 0.8);
      return row.findIndex((red) => red > row[0] + 20) / side;
    };
    await expect.poll(edge).toBeCloseTo(0.4, 1.7);
    const corner = [-2.4, -2.4, 2.4].map((it) => expect.closeTo(it, 1));
    expect(await reading(page, 0.02, 0.98)).toEqual(corner);
  }
});

test("no seam shows while the camera moves", async ({ app, page }) => {
  // On this slope, far from the run, the shade only darkens from left to right.
  const link = "formula=x%2B0y&bounds=-100,100&generation=1&start=-90,-90&camera=50,50,1";
  await open({ app, page }, link, /from above/);
  await expect.poll(async () => (await reds(page, 0.9, 0.3))[0]).toBeLessThan(200);
  const watch = await stageOf(page).evaluateHandle((canvas) => {
    const watch = { frames: 0, lightening: 0 };
    const look = () => {
      const row = canvas.getContext("2d").getImageData(80, 150, canvas.width - 80, 1).data;
      const reds = row.filter((_, i) => !(i % 4));
      let darkest = 255;
      for (let x = 0; x + 16 < reds.length; x += 16) {
        // The lightest pixel of a stretch is on no contour.
        const shade = Math.max(...reds.slice(x, x + 16));
        watch.lightening = Math.max(watch.lightening, shade - darkest);
        darkest = Math.min(darkest, shade);
      }
      watch.frames++;
      requestAnimationFrame(look);
    };
    look();
    return watch;
  });
  await stageOf(page).focus();
  for (const key of ["-", "Shift+ArrowRight", "Shift+ArrowLeft", "+", "+"]) {
    const before = app.setting("camera")();
    await page.keyboard.press(key);
    await page.keyboard.press(key);
    await expect.poll(app.setting("camera")).not.toBe(before);
  }
  const { frames, lightening } = await watch.jsonValue();
  expect(frames).toBeGreaterThan(5);
  expect(lightening).toBeLessThan(5);
});

test.describe("on a sharp screen", () => {
  test.use({ deviceScaleFactor: 2 });

  test("a window 1e-8 wide has a shape, and resizes", async ({ app, page }) => {
    const link = "formula=(x-1)^2%2B(y-1)^2&generation=1&camera=1,1,1e-8&overlays=-ellipses";
    await open({ app, page }, link, /x₁ from 0\.99999999 to 1\.00000001/);
    const depth = async () => (await reds(page, 0.48, 0.5))[0] - (await reds(page, 0.2, 0.85))[0];
    await expect.poll(depth).toBeGreaterThan(40);
    await page.setViewportSize({ width: 360, height: 740 });
    const sizes = () =>
      stageOf(page).evaluate((it) => [it.width, it.clientWidth, it.height / it.clientHeight]);
    await expect.poll(sizes).toEqual([688, 344, 2]);
  });
});

test("places without a value are hatched, in a plane and on a curve", async ({ app, page }) => {
  for (const [formula, form] of [
    ["sqrt(x)%2B0y", /from above/],
    ["sqrt(x)", /A curve/],
  ]) {
    await open({ app, page }, `formula=${formula}&generation=1&camera=box&sigma=0.01`, form);
    const stripes = async () => {
      const row = (await reds(page, 0.2, 0.3)).slice(0, 24);
      return row.filter((red, i) => row[i + 1] > red + 10).length;
    };
    await expect.poll(stripes).toBeGreaterThanOrEqual(2);
    await expect(page.locator(".legend")).toContainText("f is not finite");
  }
  // A curve spans the stage's whole width.
  const { width, height } = await stageOf(page).boundingBox();
  const [x, f] = await reading(page, 0.5 + (0.4 * width) / height, 0.5);
  expect([x, f * f]).toEqual(Array(2).fill(expect.closeTo(4.16, 1)));
});

test("the surface is picked where it is drawn, and orbits into the link", async ({ app, page }) => {
  await open({ app, page }, `${PLANE}&stage=3d&orbit=0,90`, /A surface/);
  await expect.poll(async () => (await reds(page, 0.75, 0.25))[0]).toBeLessThan(210);
  const { height } = await stageOf(page).boundingBox();
  const edge = (await reds(page, 0.5, 0.4)).findLastIndex((red) => red < 230) / height;
  const [x, y, f] = await reading(page, 0.5 + edge / 2, 0.4);
  expect([x, f]).toEqual([expect.closeTo(2.6, 1), expect.closeTo(x + 2 * y, 1)]);
  await choose({ app, page }, "View", "Follow");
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
  await choose({ app, page }, "View", "Flat");
  await expect(page.locator(".stage-notice")).toBeEmpty();
  await choose({ app, page }, "View", "3-D");
  await shows(page, /A surface/);
});

test("the cube's slice moves and turns", async ({ app, page }) => {
  await open({ app, page }, "formula=x%2B2y%2B3z&generation=1&camera=box", /through the mean/);
  await app.press("View");
  await page.getByRole("slider", { name: "Slice at x₃" }).fill("10");
  await page.keyboard.press("Escape");
  await shows(page, /Slice at x₃ = 1\./);
  const [x, y, z, f] = await reading(page, 0.55, 0.5);
  expect([z, f]).toEqual([1, expect.closeTo(x + 2 * y + 3, 1)]);
  await app.press("View");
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
  await app.press("View");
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

test("a picture of two runs says which is which", async ({ app, page }) => {
  await page.addInitScript(() => {
    const { fillText } = CanvasRenderingContext2D.prototype;
    window.written = [];
    CanvasRenderingContext2D.prototype.fillText = function (text, x, y) {
      if (!this.canvas.isConnected) window.written.push({ text, at: [x, y] });
      fillText.call(this, text, x, y);
    };
  });
  for (const [viewport, along] of [
    [{ width: 1366, height: 768 }, 0],
    [{ width: 390, height: 844 }, 1],
  ]) {
    await page.setViewportSize(viewport);
    await app.open(`function=8&mu=2&pin=${encodeURIComponent("mu=3")}&spent=30`);
    await app.reaches("paused");
    await expect(page.locator("canvas[data-caption]")).toHaveCount(2);
    const { bytes } = await saved({ app, page }, "PNG");
    const written = await page.evaluate(() => window.written);
    const half = (name) => {
      const { at } = written.find(({ text }) => text === name);
      return at[along] / bytes.readUInt32BE(16 + 4 * along);
    };
    expect(half("Pinned · Parents μ: 3")).toBeLessThan(0.1);
    expect(half("Current · Parents μ: 2")).toBeCloseTo(0.5, 0.7);
  }
});

test("thumbnails have contrast in the dark", async ({ app, page }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await app.open("generation=1");
  await page.getByRole("button", { name: "Function:" }).click();
  const thumbnail = page.locator(".function-card canvas").nth(1);
  const range = () =>
    thumbnail.evaluate((it) => {
      const { data } = it.getContext("2d").getImageData(0, 0, it.width, it.height);
      const greens = data.filter((_, i) => i % 4 === 1).sort();
      return greens.at(-1) - greens[0];
    });
  await expect.poll(range).toBeGreaterThan(140);
});
