// The code on screen: where it comes from, and that it is never lost. No test here starts Python.

import { pathToFileURL } from "node:url";
import { button, editor, packed } from "./python.js";
import { expect, test } from "./site.js";

const MINE = "# Mine: a + b & c=d # é 😀\ndef optimise(problem):\n    problem([1, 2])";
const expectText = (page, text) =>
  expect.poll(() => page.locator(".cm-line").allTextContents()).toEqual(text.split("\n"));

test("the code outlasts a reload, an example and Back", async ({ app, page }) => {
  await app.open("view=code");
  await app.press("New seed");
  await editor(page).fill(MINE);
  // So many keys that the address falls behind. They are also the transport bar's keys.
  const typed = "  # k r e ".repeat(4).trimEnd();
  await page.keyboard.type(typed);
  await page.reload();
  await expectText(page, MINE + typed);

  for (const displace of [
    () => page.getByLabel("Examples").selectOption("pycma"),
    () => page.evaluate(() => history.go(-3)),
  ]) {
    await displace();
    await expect(editor(page)).toContainText("import ioh");
    await app.press("Bring it back");
    await expectText(page, MINE + typed);
  }

  // A course page opens its frame on the starter code again.
  await app.open("view=code");
  await expect(button(page, "Bring it back")).toBeVisible();
  await page.getByLabel("Examples").selectOption({ index: 6 });
  await expectText(page, MINE + typed);
  expect(await app.download("Download the code")).toBe(MINE + typed);
});

test("a link holds Python as it is or packed, and a bad one says so", async ({ app, page }) => {
  await app.open(String(new URLSearchParams({ code: MINE })));
  await expectText(page, `${MINE}\n`);
  await app.open(`view=code&code=${packed(MINE)}`);
  await expectText(page, MINE);
  for (const [code, message] of [
    [packed(MINE).slice(0, -9), "damaged"],
    [packed("#".repeat(5e6)), "200,000 characters at most"],
    ["zip2.AAAA", "newer release"],
    ["pycmaa", "must be Python, or one of one-plus-one, random"],
    ["draft.abc.1", "only in its author's browser"],
  ]) {
    await app.open(`view=code&code=${code}`);
    await expect(page.getByRole("alert")).toContainText(message);
    await expect(button(page, "Run")).toBeDisabled();
  }
});

test("a file reads the same however it was saved, even if no link can hold it", async ({
  app,
  page,
}) => {
  await app.open("view=code");
  const open = (buffer, name = "es.py") =>
    page.getByLabel("Open Python files").setInputFiles({ name, mimeType: "text/plain", buffer });
  const windows = (text) => `\ufeff${text.replaceAll("\n", "\r\n")}`;
  const spaced = (text) => text.replaceAll(" ", "\u00a0");
  for (const [index, [change, encoding]] of [
    [windows, "utf8"],
    [windows, "utf16le"],
    [String, "latin1"],
    [spaced, "utf8"],
  ].entries()) {
    const text = `# Café ${index}\nx = 1`;
    await open(Buffer.from(change(text), encoding));
    await expectText(page, text);
  }
  await open(Buffer.from("{}"), "week3.ipynb");
  await expect(page.getByRole("alert")).toContainText("Export the notebook as a .py file");
  await expect(editor(page)).toContainText("Café 3");

  const long = Array.from({ length: 3000 }, (_, k) => `x${k} = ${Math.sin(k)}`).join("\n");
  await open(Buffer.from(long));
  await expect(page.getByText("too long for a link")).toBeVisible();
  await page.reload();
  expect(await app.download("Download the code")).toBe(long);
});

test("the one file shows code, and says where it can run", async ({ app, page }) => {
  await page.goto(`${pathToFileURL("dist/evoscope.html")}#view=code&code=${packed(MINE)}`);
  await app.reaches("paused");
  await expectText(page, MINE);
  await expect(page.getByRole("note")).toContainText("It runs on the full site");
  await expect(button(page, "Run")).toBeDisabled();
});
