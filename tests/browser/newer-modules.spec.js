// The controls of the newer modules, and what the stage and the walk make of them.

import AxeBuilder from "@axe-core/playwright";
import { cli, expect, expectSameBits, test } from "./site.js";

const group = (page) => page.getByText("Newer modules");
const menu = (page, name) => page.getByRole("combobox", { name, exact: true });

test("the group is closed at first, and its choices are the command line's", async ({
  app,
  page,
}) => {
  await app.open("function=8&start=5,5&generation=1");
  await app.reaches("paused");
  await expect(menu(page, "Matrix")).toBeHidden();
  await group(page).click();
  await menu(page, "Matrix").selectOption("Diagonal covariance");
  await menu(page, "Step-size rule").selectOption("Success rate");
  await menu(page, "Mutation").selectOption("Laplace");
  await menu(page, "Outside the box").selectOption("Mirror");
  await expect(page.locator(".legend")).toContainText(/Density contour.*Moved into the box/);
  // The first generation has nothing to succeed against.
  await app.press("Step");
  await expect(page.locator(".legend")).toContainText("Success rate");
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  await group(page).click();
  await expect(group(page)).toContainText(/matrix\sdiagonal, step-rule\ssuccess/);

  const chosen = "matrix=diagonal&step-rule=success&mutation=laplace&box=mirror";
  await page.getByRole("slider", { name: "Generation" }).press("End");
  expect(await app.result()).toBe(cli("run", "--json", "--link", `function=8&start=5,5&${chosen}`));
});

test("a conflict is refused by name, and one button changes both", async ({ app, page }) => {
  await app.open("function=8&modules=00000010000&autoplay=0");
  await group(page).click();
  await menu(page, "Step-size rule").selectOption("Median success (MSR)");
  await expect(page.getByRole("alert")).toContainText("step-rule=msr: TPA");
  expect(app.setting("modules")()).toBe("00000010000");
  await app.press("Also switch TPA off");
  await expect.poll(app.setting("step-rule")).toBe("msr");
  await expect(page.getByRole("switch", { name: "Two-point (TPA)" })).not.toBeChecked();
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("2000 dimensions play, and can be walked through", async ({ app, page }) => {
  await expectSameBits(app, "algo=subpop&function=3&dim=2000&matrix=none&budget=300");
  const link = "function=2&dim=2000&matrix=diagonal&step-rule=psr&budget=200";
  await expectSameBits(app, link);
  await app.open(`${link}&generation=3&phase=sigma`);
  await expect(page.locator(".walk-text p").first()).toContainText("of the last generation");
  const next = JSON.parse(cli("run", "--json", "--trace", "--link", link).split("\n")[3]);
  const shown = Number(await page.locator(".equations mn").last().textContent());
  expect(Math.abs(shown / next.populations[0].sigma - 1)).toBeLessThan(0.005);
});
