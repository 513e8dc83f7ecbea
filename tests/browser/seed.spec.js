// seed=random and the New seed button.

import { expect, iframe, test } from "./host.js";
import { cli } from "./site.js";

const DRAWN = /^\d{1,9}$/;

test("seed=random becomes a seed in the link and the result, and a reload keeps it", async ({
  app,
  page,
}) => {
  await app.open("function=8&seed=random&generation=end");
  const line = await app.result();
  const seed = app.setting("seed")();
  expect(seed).toMatch(DRAWN);
  expect(line).toBe(cli("run", "--json", "--function", "8", "--seed", seed));
  await page.reload();
  expect(await app.result()).toBe(line);
});

test("the word typed into the field gives way to the seed drawn", async ({ app, page }) => {
  const field = page.getByLabel("Seed", { exact: true });
  await app.open("function=8&seed=12345678901&autoplay=0");
  await field.fill("random");
  await expect(field).toHaveValue(DRAWN);
  const seed = await field.inputValue();
  await field.blur();
  await app.press("Step");
  await expect.poll(app.setting("generation")).toBe("2");
  expect(app.setting("seed")()).toBe(seed);
});

for (const link of [
  "view=es",
  "view=es&phase=draw",
  "view=es&pin=lambda%3D20",
  "view=subpop",
  "view=init",
  "view=evolve&runs=2",
  "view=operators",
  "view=operators&inspect=race&generations=20",
  "view=results&functions=1&dims=2",
]) {
  test(`New seed changes only the seed of ${link}, and Back undoes it`, async ({ app, page }) => {
    const others = () => page.url().replace(/&(ga-seed|seed|generation|spent)=\w+/g, "");
    await app.open(`${link}&seed=12345678901&autoplay=0`);
    await app.reaches("paused");
    const before = others();
    await app.press("New seed");
    await expect.poll(app.setting("seed")).toMatch(DRAWN);
    expect(others()).toBe(before);
    await page.goBack();
    await expect.poll(app.setting("seed")).toBe("12345678901");
  });
}

test("a lesson's scene keeps the seed that it draws", async ({ app }) => {
  const seed = () => new URLSearchParams(app.setting("scene")()).get("seed");
  await app.open(`view=lessons&lesson=step-size&scene=${encodeURIComponent("seed=random")}`);
  await expect.poll(seed).toMatch(DRAWN);
  const first = seed();
  await app.press("New seed");
  await expect.poll(seed).not.toBe(first);
  expect(seed()).toMatch(DRAWN);
});

test("a page that hides the seed gets no button for it", async ({ app, page }) => {
  for (const hide of ["seed", "new-seed", "transport"]) {
    await app.open(`autoplay=0&hide=${hide}`);
    await app.reaches("paused");
    await expect(page.getByRole("button", { name: "New seed" })).toHaveCount(0);
  }
});

test("a host page asks for a random seed, and is told which", async ({ host, site }) => {
  await host.open(iframe(`${site}#function=8&seed=12345678901&embed=1&autoplay=0`));
  await expect.poll(host.last("ready")).toBeTruthy();
  await host.send({ type: "set", settings: { seed: "random", generation: "end" } });
  await expect.poll(host.last("result")).toBeTruthy();
  const { seed } = (await host.last("result")()).result;
  expect(String(seed)).toMatch(DRAWN);
  expect((await host.last("settings")()).settings).toContain(`&seed=${seed}&`);
});
