// The height at which a frame shows everything, with nothing left to scroll.

/** The layout fills any height. It is measured from this one up, or the two would chase. */
const ROOMY_REM = 40;
/** The picture takes a share of each step, so it may take several for the panels to fit. */
const MOST_STEPS = 24;
const SCROLLING = ".centre, .panels, .controls, .details, .lesson-text";
/** Changes that come together are measured once. */
const SETTLING_MS = 50;

export function neededHeight() {
  const root = document.documentElement;
  const panels = [...document.querySelectorAll(SCROLLING)];
  const positions = panels.map((panel) => panel.scrollTop);
  let frame = ROOMY_REM * parseFloat(getComputedStyle(root).fontSize);
  for (let step = 0; step < MOST_STEPS; step++) {
    root.style.setProperty("--frame", `${frame}px`);
    const hidden = Math.max(0, ...panels.map(hiddenHeight));
    if (hidden === 0) break;
    frame += hidden;
  }
  const height = Math.ceil(document.body.getBoundingClientRect().height);
  root.style.removeProperty("--frame");
  panels.forEach((panel, index) => (panel.scrollTop = positions[index]));
  return height;
}

/** @param {Element} panel */
function hiddenHeight(panel) {
  const scrolls = getComputedStyle(panel).overflowY === "auto";
  return scrolls ? panel.scrollHeight - panel.clientHeight : 0;
}

/** @param {(height: number) => void} changed */
export function watchHeight(changed) {
  let last = 0;
  let timer = 0;
  const measure = () => {
    timer = 0;
    const height = neededHeight();
    if (height !== last && height > 0) changed((last = height));
  };
  // Measuring resizes the body, which an observer's own callback must not.
  const measureSoon = () => void (timer ||= window.setTimeout(measure, SETTLING_MS));
  new ResizeObserver(measureSoon).observe(document.body);
  // A panel's content can grow while the body does not.
  new MutationObserver((changes) => {
    const isInPanel = (/** @type {Node} */ node) =>
      node instanceof Element && !node.closest(".stage, .chart");
    if (changes.some((change) => isInPanel(change.target))) measureSoon();
  }).observe(document.body, { subtree: true, childList: true, attributeFilter: ["open"] });
}
