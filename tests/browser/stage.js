// What the stage's tests share: opening it, pointing at it, and reading its pixels.

import { STAGE } from "./screen.js";
import { expect } from "./site.js";

export const stageOf = (page) => page.locator(STAGE);
export const shows = (page, text) => expect(stageOf(page)).toHaveAccessibleName(text);
export const numbers = (text) => text.split(",").map(Number);

export async function open({ app, page }, settings, text) {
  await app.open(settings);
  await app.reaches("paused");
  await shows(page, text);
}

/** The page's coordinates of a spot, from 0 to 1 across the square in the stage's middle. */
export async function at(page, across, down) {
  const { x, y, width, height } = await stageOf(page).boundingBox();
  const side = Math.min(width, height);
  return [x + width / 2 + (across - 0.5) * side, y + height / 2 + (down - 0.5) * side];
}

/** The red values of the device pixels from a spot to the stage's right edge. */
export const reds = (page, across, down) =>
  stageOf(page).evaluate(
    (canvas, [across, down]) => {
      const { width, height } = canvas;
      const side = Math.min(width, height);
      const x = Math.round(width / 2 + (across - 0.5) * side);
      const y = Math.round(height / 2 + (down - 0.5) * side);
      const { data } = canvas.getContext("2d").getImageData(x, y, width - x, 1);
      return [...data].filter((_, i) => !(i % 4));
    },
    [across, down],
  );
