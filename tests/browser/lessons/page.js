// What a lesson's page shows, for comparing with what its text says.

/** The picture of a scene in any view. */
export const PICTURE = ".centre .stage-frame";

/** The words that the page has for the scene's marks, charts and controls. */
export const labelsOf = (page) =>
  page.locator(".lesson-scene").evaluate((scene) => {
    const all = (selector) =>
      [...scene.querySelectorAll(selector)].filter((it) => it.checkVisibility());
    const name = (it) => (it.ariaLabel ?? it.labels?.[0]?.textContent ?? it.textContent).trim();
    // The bar and a chart's own buttons come with any picture, and trees and rows are the picture.
    const isOwn = (it) =>
      !it.closest(".transport, .results-run, .progress, .tree-card, .genes, .chart-legend") &&
      name(it) !== "Show as a table";
    // An entry may begin with a sample of its mark, such as a digit.
    const label = (it) => it.lastChild.textContent.replace("★", "").trim();
    return {
      marks: all(".legend li:not(.ramp), .legend li:has(.hatched)").map(label),
      charts: all(".details figcaption > strong").map(name),
      controls: all("a, button, input, select, textarea, summary").filter(isOwn).map(name),
    };
  });

export const plain = (html) =>
  html.replace(/<[^>]*>/g, " ").replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code));

/** Whether a text uses a label's words, up to any comma or colon. Either kind of dot is an offspring. */
export function mentions(html, label) {
  const words = label.toLowerCase().split(/[,;:]/)[0];
  const text = plain(html).toLowerCase().replace(/\s+/g, " ");
  return text.includes(words) || (/^(not )?selected$/.test(words) && text.includes("offspring"));
}

/** How many pixels of a canvas have one of these colours of the theme, right of a share of it. */
export const pixelsOf = (canvas, names, from = 0) =>
  canvas.evaluate(
    (it, [names, from]) => {
      const style = getComputedStyle(it);
      const channels = (name) => style.getPropertyValue(name).match(/\w\w/g);
      const colours = names.map((name) => channels(name).map((hex) => parseInt(hex, 16)));
      const left = Math.floor(from * it.width);
      const { data } = it.getContext("2d").getImageData(left, 0, it.width - left, it.height);
      let count = 0;
      for (let at = 0; at < data.length; at += 4) {
        count += colours.some((rgb) => rgb.every((c, i) => Math.abs(data[at + i] - c) < 20));
      }
      return count;
    },
    [names, from],
  );

/** How many pixels of a stage are blue or green, as no landscape is and the first population is. */
export const markedPixels = (canvas) =>
  canvas.evaluate((it) => {
    const { data } = it.getContext("2d").getImageData(0, 0, it.width, it.height);
    let count = 0;
    for (let at = 0; at < data.length; at += 4) {
      count += Math.max(data[at + 1], data[at + 2]) > data[at] + 60;
    }
    return count;
  });

/** Makes each canvas keep the texts that were drawn on it, for `textOnScreen`. */
export const recordCanvasText = (page) =>
  page.addInitScript(() => {
    const { fillText } = CanvasRenderingContext2D.prototype;
    CanvasRenderingContext2D.prototype.fillText = function (text, ...rest) {
      (this.canvas.texts ??= new Set()).add(text);
      fillText.call(this, text, ...rest);
    };
  });

/** All the text of the scene, with that on its canvases. */
export const textOnScreen = (page) =>
  page.locator(".lesson-scene").evaluate((scene) => {
    const drawn = [...scene.querySelectorAll("canvas")].flatMap((it) => [...(it.texts ?? [])]);
    const copy = scene.cloneNode(true);
    copy.querySelectorAll(".tip, [hidden]").forEach((it) => it.remove());
    const walker = document.createTreeWalker(copy, NodeFilter.SHOW_TEXT);
    while (walker.nextNode()) drawn.push(walker.currentNode.data);
    return drawn.join(" ");
  });

/** Greek and lone letters, with any index, and abbreviations. */
export const symbolsIn = (text) =>
  text.match(/\p{sc=Greek}|(?<![\p{L}\d'])[b-zB-Z][₀-₉\d]*(?![\p{L}])|\b[A-Z][A-Z-]+\b/gu) ?? [];
