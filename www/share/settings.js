// What is shared: links, the snippet and the file.

/** A frame with these runs the site, downloads from it, and opens the full app. */
const SANDBOX =
  "allow-scripts allow-same-origin allow-downloads allow-popups allow-popups-to-escape-sandbox";

/**
 * Replaces some settings, and leaves the app's spelling of the rest as it is.
 * @param {string} settings
 * @param {Record<string, string | null>} changes an empty value leaves the setting out
 */
export function withChanges(settings, changes) {
  const kept = settings.split("&").filter((pair) => !Object.hasOwn(changes, pair.split("=")[0]));
  const added = Object.entries(changes).flatMap(([name, value]) =>
    value ? `${name}=${encodeURIComponent(value).replaceAll("%2C", ",")}` : [],
  );
  return [...kept, ...added].join("&");
}

/** The page's address without its settings, or the query, where a host may keep a visitor's token. */
export const address = () => location.href.split(/[?#]/)[0];

/** Whether other computers cannot open the page's address. */
export const isLocal = () =>
  !location.protocol.startsWith("http") || /^(localhost|127\.|\[::1])/.test(location.hostname);

/**
 * @param {string} url
 * @param {string} height in pixels
 */
export function snippet(url, height) {
  const frame = document.createElement("iframe");
  const attributes = {
    src: url,
    title: document.title,
    width: "100%",
    height,
    style: "border: 0",
    loading: "lazy",
    allow: "clipboard-write",
    sandbox: SANDBOX,
  };
  Object.entries(attributes).forEach(([name, value]) => frame.setAttribute(name, value));
  return frame.outerHTML;
}

async function fetchOneFile() {
  const response = await fetch("evoscope.html");
  if (!response.ok) throw new Error(`evoscope.html: HTTP status ${response.status}`);
  return new DOMParser().parseFromString(await response.text(), "text/html").documentElement;
}

/**
 * The one-file version, opening on these settings.
 * @param {string} settings
 * @param {HTMLElement} [pristine] the page itself, if it is that version
 */
export async function oneFile(settings, pristine) {
  const page = pristine ?? (await fetchOneFile());
  const tag = page.querySelector("meta[name=evoscope-settings]");
  if (!tag || !page.querySelector("[data-asset]")) {
    throw new Error("the server sent another page in place of evoscope.html");
  }
  tag.setAttribute("content", settings);
  return `<!doctype html>\n${page.outerHTML}`;
}
