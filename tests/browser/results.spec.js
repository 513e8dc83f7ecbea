// The Results view, against the command line.

import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { cli, expect, test } from "./site.js";
import {
  CSV,
  LONG,
  SMALL,
  bench,
  contender,
  copied,
  download,
  file,
  legend,
  reaches,
  rows,
  runsDone,
  stored,
} from "./results.js";

/** Lets only the first batch of runs reach a worker, so that no machine finishes the experiment. */
function holdRuns(page) {
  return page.addInitScript(() => {
    const post = Worker.prototype.postMessage;
    let batches = 0;
    Worker.prototype.postMessage = function (message, ...rest) {
      if (message.job !== "experiment-perform" || ++batches === 1)
        post.call(this, message, ...rest);
    };
  });
}

test("it opens on a small experiment, with every plot", async ({ app, page }) => {
  await app.open("view=results");
  await app.reaches("done");
  await expect(page.getByText("All 160 runs are finished.")).toBeVisible();
  for (const [name, y] of [
    ["Fixed target", "Expected running time (evaluations)"],
    ["Fixed budget", "Median best error"],
    ["Scaling with dimension", "Expected running time / dimension"],
    ["ECDF of the targets", "Share of targets reached"],
  ]) {
    await app.figure(name);
    await expect(page.getByRole("img", { name: y })).toBeVisible();
    await expect(legend(page)).toHaveCount(4);
  }
  await page.goBack();
  await expect(page.getByRole("img", { name: "against Dimension" })).toBeVisible();
});

test("runs, tables and exports equal the command line's", async ({ app, page }) => {
  const { folder, text } = bench(SMALL);
  await app.open(SMALL);
  await app.reaches("done");
  expect((await download(page, "Save")).text).toBe(text);
  await page.getByText("Export and command line").click();
  for (const format of ["IOHprofiler", "COCO", "Tidy CSV"]) {
    expect(cli("report", (await download(page, format)).path), format).toBe(cli("report", folder));
  }
  await app.figure("ERT table");
  await expect(rows(page)).toHaveCount(8);
  await expect(rows(page).last()).toContainText("0/3∞");
  expect(await copied(page, "Copy CSV")).toBe(cli("report", folder, "--intervals", "--reference"));
  await app.figure("Tests against a baseline");
  await page.getByLabel("Baseline", { exact: true }).selectOption("Two");
  expect(await copied(page, "Copy LaTeX")).toBe(
    cli("report", folder, "--test", "coco", "--baseline", "Two", "--format", "latex"),
  );
  const printed = cli("bench", "--link", SMALL, "--out", "results", "--dry-run");
  expect(await copied(page, "Copy the command")).toBe(printed.replace(/^#.*\n/, ""));
});

test("an AOEA preset waits for Play, and opens on its Wilcoxon table", async ({ app, page }) => {
  await app.open("view=results&preset=aoea-table-2");
  await expect(page.getByText(/2,250 runs will take about/)).toBeVisible();
  await app.reaches("paused");
  const link = "view=results&preset=aoea-table-2&functions=ackley,h1:2&dims=5&instances=1-6";
  await app.open(`${link}&generation=end`);
  await expect(page.getByRole("columnheader", { name: "W", exact: true })).toBeVisible();
  const table = cli("report", bench(link).folder, "--test", "signed-rank");
  expect(await copied(page, "Copy CSV")).toBe(table);
});

test("closed halfway, it resumes and equals an unbroken run", async ({ page, context, site }) => {
  await holdRuns(page);
  await page.goto(`${site}#${LONG}&autoplay=0`);
  await reaches(page, "paused");
  await page.getByRole("button", { name: "Play" }).click();
  await expect.poll(() => runsDone(page)).toBeGreaterThan(0);
  const finished = `${await runsDone(page)} of 80 runs are finished`;

  // Storing takes a moment, and another tab shows when it is over.
  const again = await context.newPage();
  await expect(async () => {
    await again.goto("about:blank");
    await again.goto(`${site}#${LONG}&autoplay=0`);
    await reaches(again, "paused");
    expect(await again.locator("main").textContent()).toContain(finished);
  }).toPass();
  await reaches(page, "running");
  await page.close();
  await again.goto("about:blank");
  await again.goto(`${site}#${LONG}`);
  await reaches(again, "done");
  expect((await download(again, "Save")).text).toBe(bench(LONG).text);
});

test("a large experiment resumes only if it was running", async ({ app, page }) => {
  await holdRuns(page);
  await app.open("view=results&functions=1&dims=2&instances=1-90000&workers=1");
  await app.reaches("paused");
  await app.press("Play");
  await expect(page.getByRole("img", { name: "Share of targets" })).toBeVisible();
  await page.reload();
  await app.reaches("running");
  await app.press("Pause");
  await app.reaches("paused");
  await page.reload();
  await expect(page.getByText(/of 90,000 runs are finished/)).toBeVisible();
  await app.reaches("paused");
});

test("thousands of runs save whole, and too many for 400 MB say so", async ({ app, page }) => {
  const many = "view=results&functions=1&dims=2&instances=1-2500&budget-per-dim=5";
  await app.open(`${many}&generation=end`);
  await app.reaches("done");
  expect((await download(page, "Save")).text).toBe(bench(many).text);
  const note = page.getByText("more than 400 MB");
  await expect(note).toBeHidden();
  await app.open(`${many}&runs=61&autoplay=0`);
  await expect(note).toBeVisible();
});

test("one that starts unasked and proves long says so, and is remembered", async ({
  app,
  page,
}) => {
  // No run ever ends, and the page's seconds pass quickly.
  await page.addInitScript(() => {
    const [post, later] = [Worker.prototype.postMessage, window.setTimeout];
    Worker.prototype.postMessage = function (message, ...rest) {
      if (message.job !== "experiment-perform") post.call(this, message, ...rest);
    };
    window.setTimeout = (act, ms) => later(act, ms === 1000 ? 50 : ms);
  });
  await app.open(SMALL);
  await expect(page.getByText("started by itself, and takes longer than expected")).toBeVisible();
  await expect(page.getByText(/0 of 24 runs · more than .* left/)).toBeVisible();
  await app.press("Stop");
  await app.reaches("paused");
  await expect(page.getByText(/24 runs will take more than/)).toBeVisible();
  await app.open(`${SMALL}&seed=2`);
  await app.reaches("paused");
});

test("two tabs on one experiment leave it whole", async ({ page, context, site }) => {
  const tabs = [page, await context.newPage()];
  await Promise.all(tabs.map((tab) => tab.goto(`${site}#${LONG}&autoplay=1`)));
  await Promise.all(tabs.map((tab) => reaches(tab, "done")));
  const third = await context.newPage();
  await third.goto(`${site}#${LONG}&autoplay=0`);
  await reaches(third, "done");
  await expect(stored(third)).toHaveCount(1);
  expect((await download(third, "Save")).text).toBe(bench(LONG).text);
});

for (const [name, message, sabotage] of [
  [
    "forbidden",
    "does not let the page store",
    () =>
      Object.defineProperty(window, "indexedDB", {
        get() {
          throw new DOMException("", "SecurityError");
        },
      }),
  ],
  [
    "full",
    "storage is full",
    () => {
      IDBObjectStore.prototype.put = () => {
        throw new DOMException("", "QuotaExceededError");
      };
    },
  ],
]) {
  test(`with storage ${name}, it says so and goes on in memory`, async ({ app, page }) => {
    await page.addInitScript(sabotage);
    await app.open(`${SMALL}&autoplay=0`);
    await app.reaches("paused");
    await app.press("Play");
    await app.reaches("done");
    await expect(page.getByText(message)).toBeVisible();
    await app.press("Remove Two");
    await expect(page.getByText("All 12 runs are finished")).toBeVisible();
    await page.goBack();
    await app.reaches("done");
    expect((await download(page, "Save")).text).toBe(bench(SMALL).text);
  });
}

test("it is named, saved, deleted and loaded", async ({ app, page }) => {
  await app.open(`${SMALL}&autoplay=0`);
  await app.reaches("paused");
  await app.press("Play");
  await app.reaches("done");
  await page.getByLabel("Name of this experiment").fill("My study");
  await page.keyboard.press("Enter");
  await expect(stored(page)).toHaveText("My study24 of 24 runs");
  const saved = await download(page, "Save");
  const written = bench(SMALL, "--name", "My study");
  expect(saved.text).toBe(written.text);
  await expect(page.locator(".results-files pre")).toContainText("--name 'My study'");
  await app.press("Delete…");
  await app.press("Delete");
  await expect(page.getByText("24 runs will take")).toBeVisible();

  await app.open("view=results&autoplay=0");
  await app.reaches("paused");
  await expect(stored(page)).toHaveCount(0);
  await page.getByLabel("Open file").setInputFiles(saved.path);
  await app.reaches("done");
  await page.reload();
  await app.reaches("done");
  await expect(stored(page)).toHaveText("My study24 of 24 runs");
  expect((await download(page, "Save")).text).toBe(saved.text);

  // The name comes back even where the file adds no run.
  await page.getByLabel("Name of this experiment").fill("Other");
  await page.keyboard.press("Enter");
  await expect(stored(page)).toHaveText("Other24 of 24 runs");
  await page.getByLabel("Open folder").setInputFiles(written.folder);
  await expect(stored(page)).toHaveText("My study24 of 24 runs");
});

test("it opens a shard that the command wrote, and runs the rest", async ({ app, page }) => {
  await app.open("view=results&autoplay=0");
  await app.reaches("paused");
  await page.getByLabel("Open folder").setInputFiles(bench(SMALL, "--shard", "1/2").folder);
  await expect(page.getByText("12 of 24 runs are finished")).toBeVisible();
  await app.press("Play");
  await app.reaches("done");
  expect((await download(page, "Save")).text).toBe(bench(SMALL, "--threads", "1").text);
});

test("imports stand beside our runs, and a damaged one changes nothing", async ({ app, page }) => {
  const { folder } = bench(SMALL);
  const [zip, coco] = ["logs.zip", "coco"].map((name) => test.info().outputPath(name));
  cli("export", folder, "--format", "ioh", "--out", zip);
  cli("export", folder, "--format", "coco", "--out", coco);
  await app.open(`${SMALL}&figure=ecdf`);
  await app.reaches("done");
  await page.getByLabel("Import files or zip").setInputFiles(zip);
  await expect(legend(page)).toHaveCount(4);
  await page.getByLabel("Import folder").setInputFiles(coco);
  await expect(legend(page)).toHaveCount(6);
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "mine.csv"));
    return transfer;
  }, CSV);
  await page.locator(".results-figure").dispatchEvent("drop", { dataTransfer });
  await expect(legend(page).last()).toHaveText("Mine");

  await app.figure("ERT table");
  const before = await copied(page, "Copy CSV");
  expect(before).toContain("\nMine,1,2,1,1,77,");
  const damaged = file("bad.csv", `${CSV}Mine,1,2,many,3\n`);
  await page.getByLabel("Import files or zip").setInputFiles([file("good.csv", CSV), damaged]);
  await expect(page.getByRole("alert")).toContainText(/bad\.csv: line 4/);
  expect(await copied(page, "Copy CSV")).toBe(before);
  await page.getByRole("button", { name: "Remove this import" }).last().click();
  expect(await copied(page, "Copy CSV")).not.toContain("Mine");
});

test("a course folder counts once, and its own function takes an optimal value", async ({
  app,
  page,
}) => {
  const folder = test.info().outputPath("course");
  cli("export", bench(SMALL).folder, "--format", "ioh", "--out", `${folder}/logs`);
  execFileSync("tar", ["czf", "logs.tgz", "logs"], { cwd: folder });
  writeFileSync(`${folder}/broken.csv`, `${CSV}Mine,1,2,many,3\n`);
  const values = "function,dim,evaluations,raw_y\nValley,2,1,12\nValley,2,90,-70\n";
  writeFileSync(`${folder}/own.csv`, values);
  await app.open("view=results&autoplay=0&figure=fixed-budget&figure-function=Valley");
  await app.reaches("paused");
  await page.getByLabel("Import folder").setInputFiles(folder);
  await expect(page.getByText("Imported 25 runs from course.")).toBeVisible();
  await expect(page.getByText("left out course/broken.csv: line 4")).toBeVisible();
  await expect(page.getByText("the values on Valley go below zero")).toBeVisible();
  await expect(page.locator(".results-figure")).toContainText("own: Valley, 2-D");

  await app.figure("ERT table");
  await expect(page.getByRole("table")).not.toContainText("Valley");
  const optimum = page.getByLabel("Optimal value of Valley, 2-D");
  await optimum.fill("-60");
  await optimum.press("Enter");
  await expect(page.getByText("a run on Valley reaches -70")).toBeVisible();
  await optimum.fill("-70");
  await optimum.press("Enter");
  await expect(page.getByRole("table")).toContainText("Valley");
  await page.reload();
  await expect(optimum).toHaveValue("-70");
  await expect(page.getByRole("row", { name: /Valley/ })).toContainText(/1\/1\s*90/);
});

test("a dropped folder is read with its subfolders", async ({ app, page, context }) => {
  const folder = test.info().outputPath("dropped");
  mkdirSync(`${folder}/deep`, { recursive: true });
  writeFileSync(`${folder}/deep/mine.csv`, CSV);
  writeFileSync(`${folder}/notes.txt`, "Not data.");
  await app.open(`${SMALL}&figure=ecdf`);
  await app.reaches("done");
  const browser = await context.newCDPSession(page);
  const data = { items: [], files: [folder], dragOperationsMask: 1 };
  for (const type of ["dragEnter", "dragOver", "drop"]) {
    await browser.send("Input.dispatchDragEvent", { type, x: 700, y: 500, data });
  }
  await expect(legend(page)).toHaveText(["Plain", "Two", "Mine"]);
});

test("the figure and the imports outlive their worker", async ({ app, page }) => {
  await page.addInitScript(() => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (message, ...rest) {
      if (message.job === "experiment-show") window.holder = this;
      post.call(this, message, ...rest);
    };
  });
  await app.open(`${SMALL}&figure=summary`);
  await app.reaches("done");
  await page.getByLabel("Import files or zip").setInputFiles(file("mine.csv", CSV));
  await expect(rows(page)).toHaveCount(9);
  await page.evaluate(() => {
    const { holder } = window;
    holder.postMessage = () => holder.dispatchEvent(new ErrorEvent("error", { message: "gone" }));
  });
  await app.figure("Every run");
  await expect(page.getByRole("alert")).toContainText("A worker failed (gone)");
  await expect(rows(page)).toHaveCount(25);
});

test("names stay text in the page and in downloads", async ({ app, page }) => {
  const name = `=1+1 <img src=x> & "50%"`;
  await app.open(`${SMALL}&${contender(`lambda=9&name=${encodeURIComponent(name)}`)}`);
  await app.reaches("done");
  await expect(page.getByRole("rowheader", { name })).toHaveCount(2);
  await expect(page.locator("main img")).toHaveCount(0);
  await app.figure("ECDF of the targets");
  await expect(legend(page).last()).toHaveText(name);
  await expect(page.locator("main img")).toHaveCount(0);
  await app.press("Plain");
  await app.reaches("done");
  const texts = await page.evaluate(
    (svg) => {
      const picture = new DOMParser().parseFromString(svg, "image/svg+xml");
      return [...picture.querySelectorAll("text")].map((text) => text.textContent.trim());
    },
    (await download(page, "Download as SVG")).text,
  );
  expect(texts.slice(-3)).toEqual(["Two", name, "best 2009"]);
  expect((await download(page, "Download as PNG")).text.slice(1, 4)).toBe("PNG");
  expect((await download(page, "Download as CSV")).text).toContain(`\n"'=1+1 <img`);
});

test("a click on a run opens exactly that run", async ({ app, page }) => {
  const records = bench(SMALL).text.trim().split("\n").slice(1).map(JSON.parse);
  const record = records.findLast((it) => it.algorithm === "Plain");
  await app.open(`${SMALL}&figure=runs&figure-function=8&figure-dim=3`);
  await app.reaches("done");
  await rows(page).filter({ hasText: "Plain" }).last().getByRole("cell").last().click();
  await expect.poll(app.setting("view")).toBe("es");
  await page.getByRole("slider", { name: "Generation" }).waitFor();
  await page.keyboard.press("e");
  const { instance, seed, evaluations } = record;
  const error = record.trace.at(-1)[1];
  expect(JSON.parse(await app.result())).toMatchObject({ instance, seed, evaluations, error });
});

test("the largest presets fit in a link", async ({ app, page }) => {
  await app.open("view=results&autoplay=0");
  const menu = page.getByLabel("Preset", { exact: true });
  await app.reaches("paused");
  const largest = menu.getByRole("option", { name: /experiment [45].*each subpopulation$/ });
  await expect(largest).toHaveCount(2);
  for (const title of await largest.allTextContents()) {
    await menu.selectOption(title);
    await expect(page.getByLabel("Name of this experiment")).toHaveValue(title);
    await page.reload();
    await expect(page.getByLabel("Name of this experiment")).toHaveValue(title);
    await expect(page.getByRole("alert")).toHaveCount(0);
  }
});
