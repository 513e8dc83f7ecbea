import jsQR from "jsqr";
import { expect, test } from "./host.js";

/** Reads the QR code from a screenshot, as a phone would from the screen. */
async function scan(page) {
  const png = await page.getByRole("img", { name: "QR code of the link" }).screenshot();
  const pixels = await page.evaluate(async (base64) => {
    const image = Object.assign(new Image(), { src: `data:image/png;base64,${base64}` });
    await image.decode();
    const context = new OffscreenCanvas(600, 338).getContext("2d");
    context.drawImage(image, 0, 0, 600, 338);
    return context.getImageData(0, 0, 600, 338).data;
  }, png.toString("base64"));
  return jsQR(pixels, 600, 338)?.data;
}

test("the link and its QR code give what is on screen", async ({ app, page }) => {
  await app.open("function=10&seed=3&generation=4");
  await app.reaches("paused");
  await app.press("Share");
  await expect(page.getByLabel("Link", { exact: true })).toHaveValue(page.url());
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await app.press("Copy link");
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe(page.url());
  await app.press("Enlarge the QR code");
  expect(await scan(page)).toBe(page.url());
  await page.keyboard.press("Escape");
  await page.keyboard.press("Escape");
  await expect(page.getByRole("button", { name: "Share" })).toBeFocused();
});

test("a link too long for a QR code is still shared", async ({ app, page }) => {
  await app.open(`autoplay=0&formula=${encodeURIComponent(`${"x+".repeat(900)}y`)}`);
  await app.reaches("paused");
  await app.press("Share");
  await expect(page.getByText("a QR code holds at most 2953")).toBeVisible();
  await expect(page.getByLabel("Link", { exact: true })).toHaveValue(page.url());
});

test("the choices shape the preview and the snippet", async ({ app, host, page }) => {
  await app.open("function=8&hide=legend");
  await app.reaches("running");
  await app.press("Share");
  const [dialog, preview] = [page.getByRole("dialog"), page.frameLocator("#share-preview")];
  const box = (name) => dialog.getByRole("checkbox", { name, exact: true });
  await expect(box("Legend")).not.toBeChecked();
  // Only a formula has a control for its box.
  await expect(dialog.locator("[value=bounds]")).toHaveCount(0);
  await expect(preview.getByLabel("Seed", { exact: true })).toHaveCount(1);
  for (const name of ["Seed", "Charts", "Autoplay"]) await box(name).uncheck();
  await box("Legend").check();
  await dialog.getByLabel("Theme").selectOption("dark");

  async function expectChoicesIn(frame) {
    await expect(frame.locator("html[data-dark]")).toHaveAttribute("data-state", "paused");
    await expect(frame.locator(".legend")).toBeVisible();
    await expect(frame.getByLabel("Dimension")).toHaveCount(1);
    await expect(frame.getByLabel("Seed", { exact: true })).toHaveCount(0);
    await expect(frame.getByRole("region", { name: "Charts" })).toHaveCount(0);
  }
  await expectChoicesIn(preview);
  await host.open(await dialog.getByLabel("HTML snippet").inputValue());
  await expectChoicesIn(host.frame());
});

test("presenter mode enlarges the text and keeps the picture on screen", async ({ app, page }) => {
  await app.open("autoplay=0");
  const size = () =>
    page.locator(".caption").evaluate((it) => parseFloat(getComputedStyle(it).fontSize));
  const before = await size();
  await app.press("Presenter mode");
  await expect.poll(app.setting("presenter")).toBe("1");
  await page.reload();
  expect(await size()).toBeCloseTo(before * 1.4);
  await expect(page.locator(".transport")).toBeInViewport({ ratio: 1 });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(1366);
});
