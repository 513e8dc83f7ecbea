// The live preview: a real embed, driven by the messages that any host page may send.

import { VERSION } from "../embed/messages.js";
import { element } from "./element.js";
import { address, oneFile } from "./settings.js";

/**
 * @param {() => string} embedded the embed's settings as they now stand
 * @param {HTMLElement} [pristine] the page as it came, if it is the one-file version
 * @returns {() => void} brings the preview up to date
 */
export function startPreview(embedded, pristine) {
  const [frame, screen, width, height] = ["preview", "screen", "width", "height"].map(element);

  function fit() {
    const BORDERS = 2;
    const scale = Math.min(
      1,
      (screen.clientWidth - BORDERS) / width.value,
      (screen.clientHeight - BORDERS) / height.value,
    );
    Object.assign(frame, { width: width.value, height: height.value });
    frame.style.scale = scale;
  }

  function update() {
    fit();
    // Empty values, since an embed keeps the page settings that a message leaves out.
    const settings = `hide=&show=&autoplay=&theme=&${embedded()}`;
    frame.contentWindow?.postMessage({ evoscope: VERSION, type: "open", settings }, "*");
    // A choice made before the preview has loaded would be lost.
    frame.onload = update;
  }

  if (screen.clientWidth < 400) width.selectedIndex = 0;
  new ResizeObserver(() => requestAnimationFrame(fit)).observe(screen);
  if (pristine) oneFile(embedded(), pristine).then((page) => (frame.srcdoc = page));
  // Without the query, a browser may take the frame for the page nested in itself, and refuse it.
  else frame.src = `${address()}?embed=1#${embedded()}`;
  return update;
}
