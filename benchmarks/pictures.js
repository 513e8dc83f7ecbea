// The README's screenshot and the plots of docs/reproduction.md, each from its link.

import { inFreshBrowser, reaches } from "./session.js";

const FOLDER = "docs/pictures";
const SCREENSHOT =
  "view=subpop&function=himmelblau&seed=46&sizes=5x20&init=poisson&separation=orthogonal&sigma=1.6&target=0&budget=4000&generation=2&theme=dark";
const PLOTS = {
  sizes: "preset=thesis-1&functions=3&dims=20&figure=fixed-budget",
  shifted: "preset=aoea-shifted-classroom&functions=rastrigin&figure=fixed-budget",
};
/** The landscape sharpens for a moment after the run has come to rest. */
const SHARPENING_MS = 3000;

await inFreshBrowser(async (page, site) => {
  await page.goto(`${site}#${SCREENSHOT}`);
  await reaches(page, "paused");
  await page.waitForTimeout(SHARPENING_MS);
  await page.screenshot({ path: `${FOLDER}/subpopulations.png` });

  for (const [name, link] of Object.entries(PLOTS)) {
    await page.goto("about:blank");
    await page.goto(`${site}#view=results&${link}&figure-width=page&generation=end`);
    await reaches(page, "done");
    const download = page.waitForEvent("download");
    await page.getByRole("button", { name: "Download as SVG" }).click();
    await (await download).saveAs(`${FOLDER}/${name}.svg`);
  }
});
