// Measures how calm a screen is: the controls in sight, and the room that its picture has.

import { expect } from "./site.js";

export const LAPTOP = { width: 1366, height: 768 };
export const PROJECTORS = [
  { width: 1920, height: 1080 },
  { width: 1024, height: 768 },
];
/** A phone, two frames in a course page, and a laptop at 200% zoom. */
export const SMALL_WINDOWS = [
  { width: 390, height: 844 },
  { width: 700, height: 450 },
  { width: 360, height: 500 },
  { width: 683, height: 384 },
];
export const STAGE = ".stage-frame > canvas";
const LEAST_SIDE = 220;
const CONTROLS = "a[href], button, input, select, textarea, summary";

/** The names of the controls outside the header of which any part is in sight. */
export const controlsInSight = (page) =>
  page.evaluate(async (selector) => {
    const all = [...document.querySelectorAll(selector)].filter(
      (it) => !it.closest(".top") && it.checkVisibility(),
    );
    const entries = await new Promise((resolve) => {
      const observer = new IntersectionObserver(resolve);
      all.forEach((it) => observer.observe(it));
    });
    const name = (it) => it.ariaLabel ?? it.labels?.[0]?.textContent ?? it.textContent;
    return entries.filter((it) => it.intersectionRatio > 0).map((it) => name(it.target));
  }, CONTROLS);

/** The part of each picture that is in sight, and whether that is all of it. */
export const picturesInSight = (page, selector = STAGE) =>
  page.locator(selector).evaluateAll(
    (all) =>
      new Promise((resolve) => {
        const observer = new IntersectionObserver((entries) =>
          resolve(
            entries.map(({ intersectionRect: { width, height }, intersectionRatio }) => ({
              width,
              height,
              isWhole: intersectionRatio > 0.995,
            })),
          ),
        );
        all.forEach((it) => observer.observe(it));
        if (all.length === 0) resolve([]);
      }),
  );

/** At most `controls` are in sight, and the pictures have at least `share` of the window. */
export async function expectCalm(page, { controls, share, picture = STAGE }) {
  const names = await controlsInSight(page);
  expect(names.length, names.join(", ")).toBeLessThanOrEqual(controls);
  const { width, height } = page.viewportSize();
  const areas = (await picturesInSight(page, picture)).map((it) => it.width * it.height);
  expect(areas.reduce((a, b) => a + b, 0) / (width * height)).toBeGreaterThanOrEqual(share);
}

/** Brings each control of `within` into reach in turn, and returns what is then wrong. */
const reachEach = (page, within, picture, least) =>
  page.evaluate(
    ([within, picture, least, selector]) => {
      const faults = [];
      const isOnTop = (it, x, y) => it.contains(document.elementFromPoint(x, y));
      const controls = [...document.querySelectorAll(`:is(${within}) :is(${selector})`)];
      const reachable = controls
        .filter((it) => it.checkVisibility({ visibilityProperty: true }))
        // A file picker is used through its label.
        .map((it) => (it.matches("label > .visually-hidden") ? it.parentElement : it));
      for (const control of reachable) {
        control.scrollIntoView({ block: "nearest", inline: "nearest" });
        const name = control.ariaLabel ?? control.labels?.[0]?.textContent ?? control.textContent;
        const [box] = control.getClientRects();
        if (!isOnTop(control, box.x + box.width / 2, box.y + box.height / 2)) {
          faults.push(`${name} is out of reach`);
        }
        for (const it of document.querySelectorAll(picture)) {
          const { left, top, right, bottom, width, height } = it.getBoundingClientRect();
          // The top right corner is left out, as the menus' buttons are there.
          const points = [
            [left + 6, top + 6],
            [left + 6, bottom - 6],
            [right - 6, bottom - 6],
            [right - 6, top + height / 2],
            [left + width / 2, top + height / 2],
          ];
          if (!points.every(([x, y]) => isOnTop(it, x, y)))
            faults.push(`${name} hides the picture`);
          if (Math.min(width, height) < least) faults.push(`the picture is ${width}×${height}`);
        }
      }
      if (reachable.length === 0) faults.push(`${within} has no control`);
      if (!document.querySelector(picture)) faults.push("there is no picture");
      if (document.documentElement.scrollWidth > innerWidth) faults.push("the page is too wide");
      return [...new Set(faults)];
    },
    [within, picture, least, CONTROLS],
  );

/** Every control, with those under More and in the menus, can be used with the picture in sight. */
export async function expectPictureStays(page, { picture = STAGE, least = LEAST_SIDE } = {}) {
  await page.locator("main details").evaluateAll((all) => all.forEach((it) => (it.open = true)));
  expect(await reachEach(page, "main", picture, least)).toEqual([]);
  for (const menu of await page.locator(".menu > button:visible").all()) {
    await menu.click();
    await expect(menu).toHaveAttribute("aria-expanded", "true");
    expect(await reachEach(page, ".menu-body", picture, least)).toEqual([]);
    await menu.click();
  }
}
