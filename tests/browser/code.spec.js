// The Code view: running the user's optimiser.

import { readFileSync } from "node:fs";
import {
  button,
  editor,
  natively,
  optimiser,
  output,
  pythonRequests,
  resultOf,
  run,
} from "./python.js";
import { expect, slideTo, test } from "./site.js";

const example = (name) => readFileSync(`www/code/examples/${name}.py`, "utf8");

test("the examples run as with the real ioh, and Python comes only then", async ({
  app,
  page,
  site,
}) => {
  const requests = pythonRequests(page);
  await app.open("view=code&function=1&dim=3&budget=1500&generation=end");
  await app.reaches("paused");
  expect(requests).toEqual([]);

  const task = { fid: 1, dim: 3, budget: 1500, seeds: 1 };
  const choose = (label) => page.getByLabel("Examples").selectOption(label);
  // These draw the same numbers here and there, and need no LAPACK.
  for (const [label, name] of [
    ["(1+1)-ES", "one-plus-one"],
    ["Random search", "random-search"],
    ["(μ, λ)-ES", "mu-lambda"],
  ]) {
    await choose(label);
    const [here, [there]] = [await resultOf({ app, page }), natively(example(name), task)];
    expect(here.evaluations, label).toBe(there.evaluations);
    expect(here.error, label).toBeCloseTo(there.error, 11);
  }
  expect(requests.filter((it) => it.startsWith(site))).toHaveLength(4);

  for (const [label, name] of [
    ["Minimal CMA-ES", "cma-es"],
    ["pycma", "pycma"],
  ]) {
    await choose(label);
    const first = await resultOf({ app, page });
    expect([first.stop, await resultOf({ app, page })], label).toEqual(["target", first]);
    expect(natively(example(name), task)[0].error, label).toBeLessThanOrEqual(1e-8);
  }
  await expect(output(page)).toHaveCount(0);
  await expect(page.locator(".legend")).toContainText("Search ellipse");
  await expect(page.getByText("Last run, before the code changed")).toHaveCount(0);

  await slideTo(page.getByRole("slider", { name: "Generation" }), 3);
  await expect(page.getByText("Generation 3: 21 evaluations")).toBeVisible();
  await app.press("Save");
  const rows = (await app.download("CSV")).trim().split("\n");
  expect(rows.filter((row) => row.startsWith("3,21,"))).toHaveLength(7);
  expect(requests).toHaveLength(4);
});

test("a run ends at exactly the budget or the target, and batches are generations", async ({
  app,
  page,
}) => {
  await app.open("view=code&formula=x%5E2%2By%5E2&bounds=-2,3&budget=25&generation=end");
  const result = (...lines) => resultOf({ app, page }, optimiser(...lines));
  expect(await result("while True: problem(np.ones((10, 2)))")).toMatchObject({
    algo: "code",
    evaluations: 25,
    generations: 3,
    best_f: 2,
    stop: "budget",
  });
  const singles = [
    "for k in range(3):",
    "    problem.show([0, 0], [1, 4])",
    "    [problem([k, 1]) for _ in range(4)]",
  ];
  expect(await result(...singles, "print(problem.bounds.lb, problem.optimum.y)")).toMatchObject({
    evaluations: 12,
    generations: 3,
    best_x: [0, 1],
    stop: "returned",
  });
  await expect(output(page)).toHaveText("[-2. -2.] -inf");
  const restarting = [
    "while True:",
    "    try: problem([1, 1]); problem.reset()",
    "    except Exception: pass",
  ];
  expect(await result(...restarting)).toMatchObject({ evaluations: 25, generations: 25 });
  await run(page, "def optimize(problem, budget):\n    print(budget, problem([1, 2]))");
  await expect(output(page)).toHaveText("25 5.0");

  // The result is not that of edited code, and the run is not that of another link's.
  await editor(page).fill("# edited");
  await expect(page.getByText("before your last edit")).toBeVisible();
  await expect(app.root).not.toHaveAttribute("data-result");
  await page.evaluate(() => (location.hash = location.hash.replace(/&code=[^&]*/, "")));
  await expect(page.getByText("Press Run, and watch")).toBeVisible();

  await page.evaluate(() => (location.hash = "view=code&function=10&dim=4&generation=end"));
  await expect(page.getByText("in 4-D")).toBeVisible();
  const stubborn = [
    "x = problem.optimum.x",
    "while True:",
    "    try: problem([x + 1, x, x])",
    "    except: pass",
  ];
  expect(await result(...stubborn)).toMatchObject({ evaluations: 2, error: 0, stop: "target" });
});

test("an error names and marks its line, and keeps the run so far", async ({ app, page }) => {
  await app.open("view=code&function=1&generation=end");
  const [alert, marked] = [page.getByRole("alert"), page.locator(".cm-failed-line")];
  const failing = optimiser(
    "for k in range(7): problem([k, 0])",
    "print('<b>so far</b>')",
    "1 / 0",
  );
  expect(await resultOf({ app, page }, failing)).toMatchObject({
    evaluations: 7,
    stop: "interrupted",
  });
  await expect(alert).toHaveText("Line 5: ZeroDivisionError: division by zero");
  await expect(marked).toHaveText("1 / 0");
  await expect(output(page)).toHaveText("<b>so far</b>");

  for (const [text, message] of [
    ["x = 1\nif x\n", "Line 2: SyntaxError: expected ':'"],
    ["import scipy.optimize", "Line 1: The package scipy is not here"],
    [
      "import ioh\nioh.get_problem(1, 1, 5, ioh.ProblemClass.PBO)",
      "Line 2: ValueError: The suite PBO is not in evoscope",
    ],
    ["import ioh\nioh.wrap_problem(len)", "ioh.wrap_problem is not in evoscope"],
    ["x = 1", "The code must define optimise(problem)"],
    [optimiser("pass"), "optimise ended without evaluating a point"],
    [optimiser("input()"), "input() has no keyboard here"],
    [
      optimiser("problem.show([0, 0], np.eye(3))"),
      "Line 3: ValueError: show: the covariance must be",
    ],
    [optimiser("while True: problem(np.zeros(10))"), "the last has 10 coordinates, not 2"],
    [optimiser("optimise(problem)"), "RecursionError"],
  ]) {
    await run(page, text);
    await expect(alert).toContainText(message);
    await app.reaches("error");
  }
  await run(page, optimiser("problem([0, 0])", "for k in range(100_000): print(k)"));
  await expect(output(page)).toHaveText(/^0\s1\s[^]*568,890 characters left out[^]*\s99999\s*$/);
  await expect(marked).toHaveCount(0);
});

test("a run follows from its seed, whatever ran before it", async ({ app, page }) => {
  await app.open("view=code&seed=18446744073709551615");
  const draws =
    "random.random(), random.Random().random(), np.random.rand(), np.random.default_rng().random(), hash('a')";
  const text = optimiser(
    "import random",
    "problem([np.ma.median([0.0]), 0])",
    `print(${draws}, hasattr(np, 'mark'))`,
    "np.mark = np.random.rand = None",
  );
  const printed = async () => (
    await run(page, text),
    (await output(page).textContent()).split(" ")
  );
  const first = await printed();
  expect([first[5].trim(), await printed()]).toEqual(["False", first]);
  await app.press("New seed");
  await expect(button(page, "Pause")).toHaveCount(0);
  expect((await printed()).filter((word) => first.includes(word))).toEqual(first.slice(4));
});
