// The page's ioh against the real package: what it answers, and what a whole script logs.

import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { button, editor, output, run } from "./python.js";
import { cli, expect, test } from "./site.js";

const python = (file, options) =>
  execFileSync("python", [resolve(file)], { encoding: "utf8", stdio: "pipe", ...options });
/** Without what only one of the two says. */
const lines = (text) =>
  text
    .trim()
    .split("\n")
    .filter((it) => !/^(A point |matplotlib )/.test(it));

test("the look-alike answers as ioh does", async ({ app, page }) => {
  await app.open("view=code");
  await page.getByLabel("Open Python files").setInputFiles("tests/python/behaviour.py");
  await expect(editor(page)).toContainText("Prints what ioh does");
  await run(page);
  const real = lines(python("tests/python/behaviour.py"));
  expect(real.length).toBeGreaterThan(100);
  expect(lines(await output(page).textContent())).toEqual(real);
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("a dropped script runs unchanged, and Results has what ioh would log", async ({
  app,
  page,
}, info) => {
  const cwd = info.outputPath("native");
  mkdirSync(cwd, { recursive: true });
  const printed = python("tests/python/assignment.py", {
    cwd,
    env: { ...process.env, MPLBACKEND: "Agg" },
  });

  async function drop(name, target) {
    const dataTransfer = await page.evaluateHandle(
      ([name, text]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([text], name));
        return transfer;
      },
      [name, readFileSync(`tests/python/${name}`, "utf8")],
    );
    await page.locator(target).dispatchEvent("drop", { dataTransfer });
  }
  await app.open("view=results&functions=1&dims=2&instances=1");
  await drop("assignment.py", ".results");
  await run(page);
  await expect(page.getByRole("alert")).toContainText("The package compass is not here");
  await drop("compass.py", ".cm-content");
  await expect(button(page, "compass.py")).toBeVisible();
  // The second time, its runs take the place of the first's.
  await run(page);
  await run(page);
  await expect(output(page)).toContainText("matplotlib draws nothing here");
  expect(lines(await output(page).textContent())).toEqual(lines(printed));
  await expect(page.getByText("The script’s first run, on f1")).toBeVisible();
  await expect(page.getByText("6 runs of Compass, v2.")).toBeVisible();

  await app.press("See them in Results");
  await expect.poll(app.setting("functions")).toBe("1,8");
  await app.reaches("done");
  await page.reload();
  await app.reaches("done");
  await page.getByText("Export and command line").click();
  writeFileSync(info.outputPath("page.csv"), await app.download("Tidy CSV"));
  for (const target of ["1", "0.01"]) {
    const report = (path) =>
      cli("report", path, "--target", target, "--format", "csv")
        .split("\n")
        .filter((it) => it.includes("Compass"));
    // The page's errors are values less the optimal one, so they are rounded at about 1e-14.
    const rounded = (row) => row.replace(/[^,]+$/, (error) => Number(error).toFixed(11));
    const counts = (path) => report(path).map(rounded);
    expect(counts(info.outputPath("page.csv"))).toEqual(counts(`${cwd}/data`));
    expect(counts(`${cwd}/data`)).toHaveLength(2);
  }
  await app.press("Open its script");
  await expect(editor(page)).toContainText("in the manner of a course's");
  await expect(button(page, "compass.py")).toBeVisible();
});
