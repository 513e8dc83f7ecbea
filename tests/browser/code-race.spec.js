// The user's code as a contender: in a race, and in an experiment.

import { writeFileSync } from "node:fs";
import { button, editor, optimiser, packed, resultOf, run } from "./python.js";
import { cli, expect, test } from "./site.js";

const contender = (text, name) =>
  `with=${encodeURIComponent(`algo=code&code=${packed(text)}&name=${name}`)}`;

test("the code races the CMA-ES, once and over many seeds", async ({ app, page }) => {
  await app.open("view=code&function=1&generation=end");
  const alone = await resultOf({ app, page });
  await app.press("Race");
  await expect(page.getByRole("slider", { name: "Evaluations" })).toBeVisible();
  await page.keyboard.press("e");
  expect(JSON.parse(await app.result())).toEqual(alone);
  await expect(page.locator(".caption")).toContainText(`Your code solved in ${alone.evaluations}`);
  await app.press("Repeat over 51 seeds");
  await expect(page.getByRole("row", { name: "Your code" })).toContainText(
    /^Your code51\d+ evals$/,
  );

  await app.press("New seed");
  await expect(page.locator(".caption")).toContainText("once you have pressed Run");
  await run(page);
  await expect(page.locator(".caption")).toContainText("Your code solved in");
  await app.press("Watch");
  await expect(editor(page)).toContainText("1/5 success rule");
});

test("an experiment keeps its code, and edited code is a new contender", async ({
  app,
  page,
}, info) => {
  await app.open("view=code&function=1&generation=end");
  const alone = await resultOf({ app, page });
  await app.press("Add to an experiment");
  await app.press("Open (1)");
  await expect(page.locator(".code-listing pre")).toContainText("1/5 success rule");
  await app.press("Run");
  await expect(page.getByText("All 30 runs are finished.")).toBeVisible();
  await app.reaches("done");

  const saved = await app.download("Save");
  const [header, first] = saved.trim().split("\n").map(JSON.parse);
  expect(header.algorithms).toEqual([expect.stringMatching(/^Python \w{5}$/), "CMA-ES"]);
  expect(JSON.stringify(header.settings)).toContain("code=zip1.");
  expect([first.evaluations, first.trace.at(-1)[1]]).toEqual([alone.evaluations, alone.error]);
  writeFileSync(info.outputPath("results.jsonl"), saved);
  expect(cli("report", info.outputPath("results.jsonl"), "--overview")).toContain(
    header.algorithms[0],
  );
  expect(() => cli("bench", "--out", info.outputPath())).toThrow("runs only in the page");
  await page.getByText("Export and command line").click();
  for (const format of ["IOHprofiler", "COCO", "Tidy CSV"]) {
    expect(await app.download(format)).toContain(header.algorithms[0].slice(-5));
  }

  await page.getByText(`Code of ${header.algorithms[0]}`).click();
  await app.press("Edit the code");
  await editor(page).fill(optimiser("problem([0, 0])"));
  await app.press("Add to an experiment");
  await app.press("Open (1)");
  await expect(page.getByText("30 of 45 runs are finished")).toBeVisible();
  await expect(page.locator(".code-listing")).toHaveCount(2);
});

test("an experiment pauses, resumes after a reload, and halts at an error", async ({
  app,
  page,
}) => {
  const slow = optimiser(
    "import time",
    "time.sleep(0.25)",
    "problem([0, 0])",
    "assert problem.meta_data.instance < 12",
  );
  await app.open(
    `view=results&functions=1&dims=2&instances=1-12&workers=1&${contender(slow, "Slow")}`,
  );
  await app.press("Run");
  await expect(page.locator(".progress")).toContainText(/^[1-9] of 12 runs/);
  await app.press("Pause");
  await app.reaches("paused");
  await expect(page.locator("iframe")).toHaveCount(0);
  await page.reload();
  await expect(page.getByText(/^[1-9] of 12 runs (is|are) finished/)).toBeVisible();
  await app.press("Run");
  await expect(page.getByRole("alert")).toHaveText(
    "Slow failed on f1 Sphere in 2-D, instance 12, seed 12. Line 6: AssertionError",
  );
  await expect(page.locator(".progress")).toContainText("11 of 12 runs");
  await expect(button(page, "Try again")).toBeVisible();
});
