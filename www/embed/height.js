// The height at which a frame shows everything without a scroll bar of its own.

/** The layout fills the frame. It is measured in one of this height, or the two would chase. */
const ROOMY_REM = 40;

export function neededHeight() {
  const root = document.documentElement;
  root.style.setProperty("--frame", `${ROOMY_REM}rem`);
  const height = Math.ceil(document.body.getBoundingClientRect().height);
  // In a frame taller than that, the picture leaves room for whatever follows it.
  const following = `max(0px, ${height}px - ${ROOMY_REM}rem)`;
  root.style.setProperty("--frame", `max(min(100dvh, ${ROOMY_REM}rem), 100dvh - ${following})`);
  return height;
}

/** @param {(height: number) => void} changed */
export function watchHeight(changed) {
  let last = 0;
  const measure = () => {
    const height = neededHeight();
    if (height !== last && height > 0) changed((last = height));
  };
  // Measuring may resize the body, which an observer's own callback must not.
  new ResizeObserver(() => setTimeout(measure)).observe(document.body);
}
