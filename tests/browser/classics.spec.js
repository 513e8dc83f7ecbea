// The Classics view. Its marks and sentences are tested natively, in src/draw/classics.

import { racersOf, runs, successes } from "./lessons/measure.js";
import { expectCalm, STAGE } from "./screen.js";
import { cli, expect, slideTo, test } from "./site.js";

const CALM = { controls: 36, share: 0.42 };
const VALLEY = "function=ellipsoid&condition=100&rotation=30";
const RACE = `view=classics&racers=es,nelder-mead,de,pso&${VALLEY}`;
/** By the name in the menu: its word, what its third step says, and a mark of its own. */
const CLASSICS = {
  "Self-adaptive ES": ["sa-es", /^The best 3 of 12 children survive/, "Own step sizes"],
  "Differential evolution": ["de", /trials win \d+ of 20\./, "F × difference"],
  "Particle swarm": ["pso", /\d+ of 40 set a new memory/, "Social pull"],
  "Nelder-Mead": [
    "nelder-mead",
    /^(Reflection|Expansion|Shrink|\w+ contraction):/,
    "Simplex before",
  ],
  BFGS: ["bfgs", /^BFGS aims at the bottom of its model/, "Search line"],
  "Random search": ["random", /^10 points fall anywhere/, "Records"],
  "(1+1)-ES": ["one-plus-one", /^The child is \w+, .* σ (grows|shrinks)/, "Success rate"],
};

const choose = (page, menu, label) =>
  page.getByLabel(menu, { exact: true }).selectOption({ label });
const picture = (page) => page.locator(STAGE).evaluate((canvas) => canvas.toDataURL());

test("each classic shows its mechanism, and ends as on the command line", async ({ app, page }) => {
  const problem = "function=9&budget=900&seed=5";
  await app.open(`view=classics&${problem}&generation=3`);
  for (const [title, [algo, sentence, mark]] of Object.entries(CLASSICS)) {
    await choose(page, "Algorithm", title);
    await slideTo(page.getByRole("slider", { name: "Generation" }), 3);
    await expect(page.locator(".caption")).toHaveText(sentence);
    await expect(page.locator(".legend")).toContainText(mark);
    await expectCalm(page, CALM);
    await page.getByRole("slider", { name: "Generation" }).press("e");
    const result = cli("run", "--json", "--link", `algo=${algo}&${problem}`);
    await expect(app.root).toHaveAttribute("data-result", result);
  }
});

test("each is drawn on a surface and in a cube, with the command line's bits", async ({
  app,
  page,
}) => {
  for (const [index, [algo, , mark]] of Object.values(CLASSICS).entries()) {
    const link = `algo=${algo}&${VALLEY}&dim=${2 + (index % 2)}&budget=300`;
    await app.open(`${link}&stage=3d&generation=3`);
    await expect(page.locator(STAGE)).toHaveAttribute(
      "aria-label",
      index % 2 ? /A cube/ : /A surface/,
    );
    await expect(page.locator(".legend")).toContainText(mark);
    await page.keyboard.press("e");
    await expect(app.root).toHaveAttribute("data-result", cli("run", "--json", "--link", link));
  }
});

test("the sliders turn and stretch the problem under a paused run", async ({ app, page }) => {
  await app.open(`view=classics&algo=de&${VALLEY}&generation=4`);
  await expect(app.root).toHaveAttribute("data-state", "paused");
  const before = await picture(page);
  await page.getByRole("slider", { name: "Rotation angle" }).fill("75");
  await page.getByRole("slider", { name: "Condition number" }).press("ArrowRight");
  await expect(page.locator(STAGE)).toHaveAttribute(
    "data-caption",
    /^Ellipsoid, condition 150, turned 75°\nGeneration 4:/,
  );
  expect(await picture(page)).not.toBe(before);
  await page.goBack();
  await expect.poll(app.setting("condition")).toBe("100");

  // A function that cannot be turned drops the angle, and offers those that can.
  await page.getByRole("button", { name: /^Function:/ }).click();
  await page.getByRole("button", { name: /^f1 Sphere/ }).click();
  await page.getByRole("group", { name: "Turn and stretch" }).getByText("Rastrigin").click();
  await expect(page.getByRole("slider", { name: "Rotation angle" })).toHaveValue("0");
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("the landscape never goes blank under a dragged slider", async ({ app, page }) => {
  await app.open(`${RACE}&spent=60`);
  // A landscape has many shades in any such patch.
  const shades = (canvas) => {
    const patch = canvas
      .getContext("2d")
      .getImageData(0.4 * canvas.width, 0.2 * canvas.height, 60, 60);
    return new Set(patch.data).size;
  };
  await expect.poll(() => page.locator(STAGE).evaluate(shades)).toBeGreaterThan(10);
  await page.evaluate(`window.fewest = Infinity; (function look() {
    fewest = Math.min(fewest, (${shades})(document.querySelector("${STAGE}")));
    requestAnimationFrame(look);
  })()`);
  const { x, y, width } = await page.getByRole("slider", { name: "Rotation angle" }).boundingBox();
  await page.mouse.move(x + width / 3, y + 10);
  await page.mouse.down();
  await page.mouse.move(x + width + 10, y + 10, { steps: 40 });
  await page.mouse.up();
  await expect(page.locator(STAGE)).toHaveAttribute("data-caption", /turned 90°/);
  expect(await page.evaluate("fewest")).toBeGreaterThan(10);
  await page.goBack();
  await expect.poll(app.setting("rotation")).toBe("30");
});

test("a race ends as its runs do alone, and one click repeats it", async ({ app, page }) => {
  await app.open(`view=classics&algo=bfgs&${VALLEY}&generation=2`);
  await app.press("Race");
  await expect.poll(app.setting("racers")).toBe("es,bfgs,nelder-mead,de");
  await choose(page, "Racer 2", "Diagonal CMA-ES");
  await choose(page, "Racer 3", "none");
  await expect(page.locator(".chart")).toHaveCount(1);
  await page.getByRole("slider", { name: "Evaluations" }).press("e");
  const alone = racersOf(`racers=es,diagonal,de&${VALLEY}`);
  const spent = Object.values(alone).map((link) =>
    runs(link, 1)[0].evaluations.toLocaleString("en"),
  );
  const state = `CMA-ES solved in ${spent[0]}; Diagonal CMA-ES solved in ${spent[1]}; DE solved in ${spent[2]}.`;
  await expect(page.locator(".caption")).toHaveText(
    `CMA-ES reached the target first, after ${spent[0]} evaluations.Best error: ${state}`,
  );
  await expect(app.root).toHaveAttribute("data-result", cli("run", "--json", "--link", alone.es));

  await app.press("Repeat over 51 seeds");
  await expect(page.locator(".verdict strong")).toHaveText("CMA-ES wins.", { timeout: 30_000 });
  const repeated = runs(alone.de);
  const median = repeated.map((run) => run.evaluations).sort((a, b) => a - b)[25];
  const cells = page.getByRole("row", { name: /^DE/ }).getByRole("cell");
  await expect(cells).toHaveText([
    `${successes(repeated)}`,
    `${median.toLocaleString("en")} evals`,
  ]);

  await app.press("Watch");
  await expect(page.getByLabel("Algorithm", { exact: true })).toHaveValue("BFGS");
});

test("a race plays every racer by one clock", async ({ app, page }) => {
  await app.open(`${RACE}&spent=39`);
  await expect(page.locator(".caption .state")).toHaveText(/DE [\d.]+; PSO –\.$/);
  await app.press("Step");
  await expect(page.locator(".caption .state")).toHaveText(/PSO [\d.]+\.$/);
  await expect.poll(app.setting("spent")).toBe("40");
  await expect(page.locator(STAGE)).toHaveAttribute("data-caption", /After 40 evaluations\. Best/);
  await expect(page.locator(".legend li:not(.ramp)")).toHaveText([
    "Optimum",
    "CMA-ES",
    "Nelder-Mead",
    "DE",
    "PSO",
  ]);
  await app.press("Play");
  await expect(page.locator(".caption")).toContainText("Nelder-Mead reached the target first");
});

test("a racer that is slow to start still gets on the stage", async ({ app, page }) => {
  await app.open(`racers=es,de&${VALLEY}&spent=80`);
  await app.reaches("paused");
  // Holds back the job that opens PSO's run, until `release` is called.
  await page.evaluate(() => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (message, transfer) {
      const send = () => post.call(this, message, transfer);
      if (new TextDecoder().decode(message.request).includes("algo=pso")) window.release = send;
      else send();
    };
  });
  await choose(page, "Racer 2", "PSO");
  await page.waitForFunction("window.release");
  // Time for the stage to come to rest.
  await page.waitForTimeout(1000);
  await page.evaluate("release()");
  await expect(page.locator(STAGE)).toHaveAttribute("data-caption", /After 80 .* PSO [\d.]+\.$/);
  await expect(page.locator(".legend")).toContainText("PSO");
});

test("a classic stands beside another, or beside the CMA-ES", async ({ app, page }) => {
  await app.open(`view=classics&algo=pso&${VALLEY}&generation=3`);
  await app.press("Side by side");
  await choose(page, "Algorithm", "Differential evolution");
  await expect(page.locator(".difference").first()).toHaveText("Algorithm PSO → DE");
  await expectCalm(page, CALM);
  await app.press("Pin the CMA-ES");
  await expect(page.locator(".difference")).toHaveText("Algorithm CMA-ES → DE");
  await expect(page.locator(".legend")).toContainText(/Members.*Search ellipse/);
  await app.press("Repeat over 51 seeds");
  await expect(page.locator(".verdict strong")).toHaveText("The pinned settings do better.", {
    timeout: 30_000,
  });
});

test("a bad value is named, and the view goes on without it", async ({ app, page }) => {
  for (const [link, message] of [
    ["algo=de&population=3", "population=3: must be at least 4"],
    ["algo=pso&constriction=2", "constriction=2: must be a number from 0 to 1"],
    ["view=classics&racers=es,<b>", "racers=es,<b>: each must be one of es, diagonal,"],
    ["racers=de,pso&function=10&rotation=30", "rotation=30: applies only to the functions"],
    ["algo=de&pin=algo%3Dga", "holds an algo that is neither es nor a classic"],
  ]) {
    await app.open(`${link}&generation=2`);
    await expect(page.getByRole("alert")).toContainText(message);
    await expect(app.root).toHaveAttribute("data-state", "paused");
  }
});
