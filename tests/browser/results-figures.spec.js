// The Results view's overview, and what its figures say on screen and in print.

import { execFileSync } from "node:child_process";
import { CSV, SMALL, bench, contender, copied, download, file, legend, rows } from "./results.js";
import { cli, expect, test } from "./site.js";

const caption = (page) => page.locator(".caption");
const ranking = (page) => page.locator(".results-ranking tbody th");

/** An SVG's size on paper, the size and place of each text, and its link. */
const readSvg = (page, text) =>
  page.evaluate((text) => {
    const parsed = new DOMParser().parseFromString(text, "image/svg+xml");
    const svg = document.body.appendChild(parsed.documentElement);
    Object.assign(svg.style, { position: "fixed", top: 0, left: 0 });
    const box = svg.getBoundingClientRect();
    const pointsPerUnit = (0.75 * box.width) / svg.viewBox.baseVal.width;
    const texts = [...svg.querySelectorAll("text")];
    const isOutside = ({ left, top, right, bottom }) =>
      left < -1 || top < -1 || right > box.right + 1 || bottom > box.bottom + 1;
    const read = {
      width: svg.getAttribute("width"),
      words: texts.map((it) => it.textContent.trim()).join(" "),
      leastPoints: Math.min(...texts.map((it) => it.getAttribute("font-size") * pointsPerUnit)),
      outside: texts.filter((it) => isOutside(it.getBoundingClientRect())).length,
      paper: svg.querySelector("rect").getAttribute("fill"),
      source: svg.querySelector("metadata").textContent,
    };
    svg.remove();
    return read;
  }, text);

test("a finished experiment opens on the command line's overview", async ({ app, page }) => {
  await app.open(SMALL);
  const table = cli("report", bench(SMALL).folder, "--overview");
  expect(await copied(page, "Copy CSV")).toBe(table);
  const lines = table.split("\n").slice(1);
  const [[best, aocc], [second]] = lines.map((line) => line.split(","));
  await expect(ranking(page)).toHaveText([best, second]);
  await expect(caption(page)).toContainText(`${best} leads with an AOCC of ${(+aocc).toFixed(3)}`);

  await page.getByTitle(/^Two on f8/).click();
  await expect(page.locator("figcaption > strong")).toHaveText(/^f8 Rosenbrock/);
  await page.goBack();
  await page.getByRole("columnheader", { name: "f1", exact: true }).press("Enter");
  await expect(page.locator("figcaption > strong")).toHaveText("f1 Sphere");

  await app.open(`${SMALL}&hide=figure`);
  await app.reaches("done");
  await expect(page.getByRole("img", { name: "Share of targets" })).toBeVisible();
});

test("too few runs say so, and the offer of more reaches verdicts", async ({ app, page }) => {
  await app.open("view=results");
  await app.reaches("done");
  await expect(page.getByText("With 5 runs a problem, the runs are too few for any")).toBeVisible();
  await app.press("Run 15 instances");
  await expect(page.getByText("All 480 runs are finished.")).toBeVisible();
  await app.reaches("done");
  await expect(page.getByText("too few")).toHaveCount(0);
  await expect(page.locator(".results-map")).toContainText("▲");

  await app.open(`${SMALL}&hide=instances`);
  await app.reaches("done");
  await expect(page.locator(".results-offers button")).toHaveText(["Run all 24 functions"]);
  await app.press("Run all 24 functions");
  await expect(caption(page)).toContainText("Across 48 problems");
});

test("a partial import narrows the figure, and its downloads say so", async ({ app, page }) => {
  const note = "only problems that every contender has count, 1 of 4: Mine has 1";
  await app.open(SMALL);
  await app.reaches("done");
  await page.getByLabel("Import files or zip").setInputFiles(file("mine.csv", CSV));
  await expect(caption(page)).toContainText("On the one problem that all contenders have");
  await app.press("Dismiss");
  expect(await copied(page, "Copy LaTeX")).toContain(note);
  await app.press("Leave out Mine");
  await expect(caption(page)).toContainText("Across 4 problems");

  await app.figure("ECDF of the targets");
  await expect(page.locator("figcaption > strong")).toHaveText("All functions");
  await app.press("Mine");
  await expect(page.locator("figcaption > strong")).toHaveText("Only f1 Sphere, 2-D");
  await expect(page.getByRole("note")).toContainText(note);
  expect((await readSvg(page, await app.download("Download as SVG"))).words).toContain(note);
  expect(await app.download("Download as CSV")).toContain(note);
});

test("a picture is fit to print, and its link makes it again", async ({ app, page }) => {
  const long = contender(`lambda=9&name=${"W".repeat(120)}`);
  await app.open(`${SMALL}&${long}&figure=ecdf&theme=dark`);
  await app.reaches("done");
  await expect(caption(page)).toContainText("with no simulated restarts");
  await page.getByLabel("Simulated restarts").check();
  await expect(caption(page)).toContainText("with simulated restarts");
  await app.press("Two");
  await app.reaches("done");
  const text = await app.download("Download as SVG");
  const svg = await readSvg(page, text);
  expect(svg).toMatchObject({ width: "84mm", outside: 0, paper: "#FFFFFF" });
  expect(svg.leastPoints).toBeGreaterThanOrEqual(8);
  expect(svg.words).toContain("2-D, 3-D; budget 300 × dimension; 3 runs a problem");
  expect(svg.words).toMatch(/; simulated restarts.* Plain W+ .*best 2009$/);
  expect(svg.words).not.toContain("Two");

  await page.getByLabel("Width in print").selectOption("Page width");
  const { path } = await download(page, "Download as PNG");
  const script = `import json, sys
from PIL import Image
image = Image.open(sys.argv[1]); image.load()
print(json.dumps([image.width / image.info["dpi"][0] * 25.4, image.text["Source"]]))`;
  const [millimetres, source] = JSON.parse(execFileSync("python", ["-c", script, path]));
  expect(millimetres).toBeCloseTo(174, 1);
  expect(source.replace("&figure-width=page", "")).toBe(svg.source);

  await page.goto("about:blank");
  await page.goto(svg.source);
  await app.reaches("done");
  expect(await app.download("Download as SVG")).toBe(text);
});

test("the attainment function and a difference are shaded", async ({ app, page }) => {
  const shares = async () => {
    await app.reaches("done");
    const lines = (await app.download("Download as CSV")).trim().split("\n").slice(1);
    return lines.map((line) => Number(line.split(",")[3]));
  };
  await app.open(`${SMALL}&figure=eaf`);
  const plain = await shares();
  await expect(page.locator(".chart-legend")).toContainText("Runs: 0100%");
  const chart = page.locator(".chart-area canvas");
  await chart.hover({ position: { x: (await chart.boundingBox()).width - 20, y: 12 } });
  await expect(page.locator(".chart-reading")).toHaveText("Runs: 100%");
  await page.getByLabel("Runs of").selectOption("Two");
  const two = await shares();
  await page.getByLabel("Against", { exact: true }).selectOption("Plain");
  await expect(page.locator(".chart-legend")).toContainText("Plain ahead");
  const difference = await shares();
  expect(difference).toHaveLength(two.length);
  expect(Math.min(...difference)).toBeLessThan(0);
  expect(difference.at(-1)).toBeCloseTo(two.at(-1) - plain.at(-1), 8);
  await expect(legend(page)).toHaveCount(0);
});

test("the verdicts are in sight on a laptop and on a phone", async ({ app, page }) => {
  const name = "Mirrored, orthogonal and active IPOP-CMA-ES with pairwise selection";
  await app.open(`${SMALL}&${contender(`lambda=9&name=${name}`)}&figure=tests`);
  await app.reaches("done");
  await expect(page.getByRole("columnheader", { name: "z", exact: true })).toBeVisible();
  await expect(rows(page).first().getByRole("cell").last()).toBeInViewport({ ratio: 0.99 });
  for (const width of [1366, 390, 360]) {
    await page.setViewportSize({ width, height: 768 });
    await expect(page.getByText("undecided").first()).toBeInViewport({ ratio: 0.99 });
  }
  await app.figure("Overview: who is best");
  await expect(page.getByRole("columnheader", { name: "Losses" })).toBeInViewport({ ratio: 0.99 });
});
