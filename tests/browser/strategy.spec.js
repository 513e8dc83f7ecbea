import { cli, expect, expectSameBits, slideTo, test } from "./site.js";

const slider = (page) => page.getByRole("slider", { name: "Generation" });

test("the first screen plays by itself, fits a laptop and asks no other origin", async ({
  app,
  page,
  site,
}) => {
  const requests = [];
  page.on("request", (request) => requests.push(request.url()));
  await app.open();
  await app.reaches("running");
  await expect.poll(async () => Number(await slider(page).inputValue())).toBeGreaterThan(2);
  expect(requests.filter((url) => !url.startsWith(site))).toEqual([]);
  expect(await app.root.evaluate((root) => [root.scrollWidth, root.scrollHeight])).toEqual([
    1366, 768,
  ]);
});

test("it waits where the reader asks for reduced motion", async ({ app, page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await app.open();
  await app.reaches("paused");
});

test("every module gives the same bits as on the command line", async ({ app }) => {
  for (const settings of [
    "function=10&dim=5",
    "function=15&dim=2&modules=11110000011",
    "function=21&dim=3&modules=00001111122&seed=18446744073709551615",
    "function=17&dim=20&modules=11111111112&budget=4000",
    "function=23&dim=10&modules=11111111121&profile=2016&budget=3000",
    "function=19&dim=40&budget=1500",
  ]) {
    await expectSameBits(app, settings);
  }
});

test("all 24 functions give the same bits as on the command line", async ({ app, page }) => {
  await app.open();
  for (let number = 1; number <= 24; number++) {
    const settings = `function=${number}&dim=${2 + (number % 5)}&budget=300`;
    await page.evaluate((hash) => (location.hash = hash), `${settings}&generation=end`);
    await expect(app.root).toHaveAttribute("data-result", cli("run", "--json", "--link", settings));
  }
});

test("the buttons, the keys and the slider move through the run", async ({ app, page }) => {
  const trace = cli("run", "--json", "--trace", "--function", "8").split("\n");
  const shows = async (generation) => {
    const { evaluations } = JSON.parse(trace[generation - 1]);
    await expect(
      page.getByText(`Generation ${generation}: ${evaluations} evaluations`),
    ).toBeVisible();
    await expect.poll(app.setting("generation")).toBe(String(generation));
  };
  await app.open("function=8&generation=7");
  await shows(7);
  await app.press("Step");
  await shows(8);
  await page.keyboard.press("ArrowLeft");
  await shows(7);
  await slideTo(slider(page), 40);
  await shows(40);
  await page.reload();
  await shows(40);
  await app.press("Reset");
  await shows(1);
  await app.press("Play");
  await app.reaches("running");
  await app.press("Pause");
  await app.reaches("paused");
  await page.keyboard.press("e");
  expect(await app.result()).toBe(trace.at(-1));
});

test("the address spells out the run, and the back button restores it", async ({ app, page }) => {
  await app.open("function=2&seed=4&generation=3");
  await page.getByRole("switch", { name: "Mirrored" }).check();
  await expect.poll(app.setting("modules")).toBe("00100000000");
  await page.getByLabel("Dimension").fill("5");
  await expect.poll(app.setting("budget")).toBe("5000");
  expect([app.setting("lambda")(), app.setting("seed")()]).toEqual(["8", "4"]);
  await page.getByLabel("Variant").selectOption("Active IPOP-CMA-ES");
  await expect(page.getByLabel("Structure", { exact: true })).toHaveValue("10000000001");
  await page.getByRole("button", { name: /Function:/ }).click();
  await page.getByRole("button", { name: /f21/ }).click();
  await expect.poll(app.setting("function")).toBe("21");
  await slider(page).focus();
  await page.keyboard.press("e");
  expect(await app.result()).toBe(cli("run", "--json", "--link", page.url()));

  for (let steps = 0; steps < 4; steps++) await page.goBack();
  await expect(page.getByRole("switch", { name: "Mirrored" })).not.toBeChecked();
  await expect(page.getByText("Generation 3: 18 evaluations")).toBeVisible();
});

test("a bad setting is named, stays text, and costs none of the others", async ({ app, page }) => {
  await app.open("function=10&seed=7&lambda=1e9&sigmaa=<img src=x>%&generation=end");
  await expect(page.getByRole("alert")).toHaveText([
    /sigmaa=<img src=x>%: is not a setting; did you mean sigma/,
    /lambda=1e9: must be a whole number from 2 to 10000/,
  ]);
  expect(await app.result()).toBe(cli("run", "--json", "--function", "10", "--seed", "7"));
  await page.getByLabel("Offspring λ").fill("10");
  await expect(page.getByRole("alert")).toHaveCount(0);
  await app.openMore();
  await page.getByLabel("Parents μ").fill("11");
  await expect(page.getByRole("alert")).toHaveText(/mu=11: must be from 1 to 10/);
  expect(app.setting("mu")()).toBe("5");
});

test("no field goes on showing a value that is not in use", async ({ app, page }) => {
  const dimension = page.getByLabel("Dimension");
  await app.open("view=subpop&function=himmelblau&autoplay=0");
  await dimension.fill("3");
  await expect(page.getByRole("alert")).toContainText("dim=3");
  await page.getByRole("button", { name: /Function:/ }).click();
  await expect(dimension).toHaveValue("2");
  await page.getByRole("button", { name: /f21/ }).click();
  await expect.poll(app.setting("function")).toBe("21");
  await expect(page.getByRole("alert")).toHaveCount(0);
  await expect(dimension).toHaveValue(app.setting("dim")());

  // Text that the error cannot quote in full is not thrown away.
  const long = "1.2345678901,".repeat(20) + "oops";
  await app.open(`function=8&start=1,2&autoplay=0`);
  await app.openMore();
  await page.locator("#field-start").fill(long);
  await page.locator("#field-start").blur();
  await expect(page.getByRole("alert")).toContainText("Still in use: 1,2");
  await expect(page.locator("#field-start")).toHaveValue(long);
});

test("after a change, the last run stays on the charts, and is named", async ({ app, page }) => {
  const chart = page.locator(".chart").first();
  const row = (name) =>
    chart.getByRole("row").filter({ has: page.getByText(name, { exact: true }) });
  const expectEnd = async (name, link) => {
    const { evaluations, error } = JSON.parse(cli("run", "--json", "--link", link));
    const cells = await row(name).last().getByRole("cell").allTextContents();
    const [x, y] = cells.slice(1).map((it) => Number(it.replace("−", "-").replace(",", "")));
    expect([x, y / error]).toEqual([evaluations, expect.closeTo(1, 2)]);
  };
  await app.open("function=8&generation=end");
  await app.reaches("done");
  await expect(page.locator(".change")).toHaveCount(0);
  await page.getByRole("switch", { name: "Elitism" }).check();
  await expect(page.locator(".change")).toHaveText("Last run, before Elitism off → on");
  await page.keyboard.press("e");
  await app.reaches("done");
  await chart.getByRole("button", { name: "Show as a table" }).click();
  await expectEnd("best so far (last run)", "function=8");
  await expectEnd("best so far", "function=8&modules=01000000000");

  await page.getByLabel("Restarts").selectOption("IPOP");
  await expect(page.locator(".change")).toHaveText("Last run, before Restarts off → IPOP");
  await app.press("Remove the last run");
  await expect(row("best so far (last run)")).toHaveCount(0);
});

test("a replaced run does not go on", async ({ app, page }) => {
  await app.open("function=24&dim=40&lambda=200&budget=1e9&target=0&profile=2016&speed=1000");
  await app.reaches("running");
  await page.evaluate(() => (location.hash = "function=1&generation=end"));
  const result = cli("run", "--json");
  expect(await app.result()).toBe(result);
  await expect(slider(page)).toHaveAttribute("max", String(JSON.parse(result).generations));
});

test("a worker that dies is reported and replaced", async ({ app, page }) => {
  await app.open("function=8&generation=2");
  await app.reaches("paused");
  for (const worker of page.workers()) {
    await worker.evaluate(() => {
      self.onmessage = () => {
        throw new Error("out of memory");
      };
    });
  }
  await page.keyboard.press("e");
  await expect(page.getByRole("alert").first()).toHaveText(/worker failed.*out of memory/);
  expect(await app.result()).toBe(cli("run", "--json", "--function", "8"));
});

test("a worker that cannot load is reported, and Play tries again", async ({ page, site }) => {
  await page.route("**/player-worker-*.wasm", (route) => route.fulfill({ status: 404 }));
  await page.goto(site);
  await expect(page.locator("[data-evoscope]")).toHaveAttribute("data-state", "error");
  await expect(page.getByRole("alert").first()).toHaveText(/HTTP status 404/);
  await page.unrouteAll();
  await page.getByRole("button", { name: "Play", exact: true }).click();
  await expect(page.locator("[data-evoscope]")).toHaveAttribute("data-state", "running");
});

test("a browser without WebAssembly is told so", async ({ app, page }) => {
  await page.addInitScript(() => delete window.WebAssembly);
  await app.open();
  await app.reaches("error");
  await expect(page.getByRole("alert")).toHaveText(/needs WebAssembly/);
});
