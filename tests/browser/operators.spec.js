import { median, runs, trace } from "./lessons/measure.js";
import { expect, expectSameBits, test } from "./site.js";

const RUN = "algo=aoea&function=rastrigin&generations=30";
const cards = (page) => page.locator(".tree-card");

for (const algo of ["aoea", "haea", "ga"]) {
  test(`${algo} gives the command line's bits`, async ({ app }) => {
    const problems = [
      "function=rastrigin&dim=1000",
      "function=ackley&shift=1&dim=3",
      "function=15&dim=10&budget=777",
      "formula=x^2%2B10*sin(y)",
    ];
    for (const problem of problems) {
      await expectSameBits(app, `algo=${algo}&generations=20&${problem}`);
    }
  });
}

test("the trees' turns, gains and rates add up", async ({ app, page }) => {
  await app.open(`${RUN}&inspect=forest&generation=1`);
  await expect(cards(page)).toHaveCount(16);
  const titles = () => cards(page).evaluateAll((all) => all.map((card) => card.title));
  const counts = (await titles()).map((title) => title.match(/(\d+), of which (\d+)/) ?? [0, 0, 0]);
  const sum = (values) => values.reduce((total, value) => total + Number(value), 0);
  // Generation 1 evaluates the 50 parents, and then two children of each.
  const f = trace(RUN)[0].f.map((value) => value ?? Infinity);
  const gains = f.slice(0, 50).filter((own, i) => Math.min(f[50 + 2 * i], f[51 + 2 * i]) < own);
  expect([1, 2].map((part) => sum(counts.map((it) => it[part])))).toEqual([50, gains.length]);
  const rates = await cards(page).evaluateAll((all) =>
    all.map((card) => card.style.getPropertyValue("--rate")),
  );
  expect(sum(rates)).toBeCloseTo(1, 1);

  await app.press("Population");
  await expect(cards(page)).toHaveCount(1);
  const rate = await cards(page).evaluate((card) => card.style.getPropertyValue("--rate"));
  expect(Number(rate)).toBe(Math.max(...rates));

  await app.press("Trees");
  await app.press("Step");
  await expect(cards(page).first()).toContainText("⇄");
  const partners = (await titles()).map((title) => title.match(/from tree (\d+)/)[1] - 1);
  expect(partners.map((partner) => partners[partner])).toEqual([...partners.keys()]);
});

test("a clicked tree shows the children of parents that are dragged", async ({ app, page }) => {
  await app.open(`${RUN}&inspect=forest&generation=2`);
  await cards(page).nth(2).click();
  await expect(page.getByRole("heading", { name: "Children of Tree 3" })).toBeVisible();
  await app.press("Population");
  await expect(page.locator(".caption")).toContainText("The children that Tree 3 makes");
  const parents = () => app.setting("parents")()?.split(",").map(Number);
  await expect.poll(parents).toHaveLength(4);
  const before = parents();
  const box = await page.locator(".stage canvas").first().boundingBox();
  const side = Math.min(box.width, box.height);
  await page.mouse.move(box.x + box.width / 2 - 0.29 * side, box.y + box.height / 2 + 0.1 * side);
  await page.mouse.down();
  await page.mouse.move(box.x + box.width / 2, box.y + box.height / 2, { steps: 3 });
  await page.mouse.up();
  await expect
    .poll(parents)
    .toEqual([expect.closeTo(0, 0), expect.closeTo(0, 0), ...before.slice(2)]);
  await page.reload();
  await expect(cards(page)).toContainText("Tree 3");
  await page.getByLabel("Show the children of").selectOption("none");
  await expect.poll(app.setting("tree")).toBeNull();
});

test("a heat map shows the genes, and the children of an operator", async ({ app, page }) => {
  await app.open("algo=haea&function=rastrigin&dim=1000&generations=5&generation=2");
  const map = page.getByRole("img", { name: /^Heat map/ });
  const size = () => map.evaluate((canvas) => [canvas.width, canvas.height]);
  await expect.poll(size).toEqual([500, 50]);
  await cards(page).filter({ hasText: "Average" }).click();
  await page.getByLabel("Every gene of A").fill("0.98");
  await expect.poll(app.setting("parents")).toBe("0.98,3.072");
  await expect(map).toHaveAccessibleName(/a gene lies 2\.03 from the centre/);
});

test("atomic operators switch off, all but the last", async ({ app, page }) => {
  await app.open(`${RUN}&operators=gauss,linear&generation=1`);
  await page.getByRole("switch", { name: "Gauss" }).click();
  await expect.poll(app.setting("operators")).toBe("linear");
  await expect(cards(page).first()).toHaveAttribute("title", /^(Linear|[AB(), ])+\./);
  await page.getByRole("switch", { name: "Linear" }).click();
  await expect(page.getByRole("switch", { name: "Linear" })).toBeChecked();
  await expect(page.getByText("At least one atomic operator must stay on.")).toBeVisible();
});

test("a race ends at the command line's medians", async ({ app, page }) => {
  const problem = "function=griewank&dim=20";
  await app.open(`algo=aoea&${problem}&generations=30&inspect=race&race-runs=3&autoplay=0`);
  const expectStandings = async (limit) => {
    const cells = () => page.locator(".standings td:nth-child(2)").allTextContents();
    const medians = ["aoea", "haea", "ga"].map((algo) =>
      median(runs(`algo=${algo}&${problem}&${limit}`, 3).map((run) => run.error)),
    );
    await expect.poll(cells).toEqual(medians.map((it) => String(Number(it.toPrecision(3)))));
  };
  await expectStandings("generations=30");
  await app.press("Equal evaluations");
  await app.press("Shifted");
  await expectStandings("budget=3050&shift=1");
});

test("a run too large to share the memory waits for its race, and then plays on", async ({
  app,
  page,
}) => {
  const link = "algo=ga&function=jong1&dim=2000&population=3200&generations=2";
  await app.open(`${link}&inspect=race&race-runs=1&autoplay=0`);
  // The note may stand for less than the second that an assertion waits between two looks.
  await page.waitForFunction(() => document.body.innerText.includes("Playing waits until this"));
  await expect(page.getByText("1 of 1 seed")).toBeVisible({ timeout: 20_000 });
  await app.press("Step");
  await app.reaches("done");
  expect(JSON.parse(await page.locator("html").getAttribute("data-result"))).toEqual(
    runs(link, 1)[0],
  );
});

test("the plane has a path for each tree", async ({ app, page }) => {
  await app.open(`${RUN}&kappa=6&inspect=plane&generation=9`);
  await page.locator(".plane").getByRole("button", { name: "Show as a table" }).click();
  await expect(page.locator(".plane tbody tr")).toHaveCount(6 * (1 + 4));
});

test("bad settings are named, and the run goes on", async ({ app, page }) => {
  await app.open(`${RUN}&kappa=7&population=1&operators=&tree=40&parents=1&generation=end`);
  await app.reaches("done");
  for (const name of ["kappa=7", "population=1", "operators", "tree=40", "parents=1"]) {
    await expect(page.getByRole("alert").filter({ hasText: name })).toHaveCount(1);
  }
});
