// The height at which a frame shows everything without a scroll bar of its own.

/** The layout fills the frame. It is measured in one of this height, or the two would chase. */
const ROOMY_FRAME = "40rem";

export function neededHeight() {
  const { style } = document.documentElement;
  style.setProperty("--frame", ROOMY_FRAME);
  const { height } = document.body.getBoundingClientRect();
  style.removeProperty("--frame");
  return Math.ceil(height);
}

/** @param {(height: number) => void} changed */
export function watchHeight(changed) {
  let last = 0;
  new ResizeObserver(() => {
    const height = neededHeight();
    if (height !== last && height > 0) changed((last = height));
  }).observe(document.body);
}
