// The Share dialog. It is a script of its own, loaded when it is first opened.

import markup from "./dialog.html";
import { element } from "./element.js";
import { offerParts } from "./parts.js";
import { startPreview } from "./preview.js";
import { drawQr, QR_CAPACITY } from "./qr.js";
import { address, isLocal, oneFile, snippet, withChanges } from "./settings.js";

/**
 * @param {string} status
 * @param {string} [error]
 */
function tell(status, error = "") {
  element("status").textContent = status;
  Object.assign(element("error"), { textContent: error, hidden: !error });
}

/** @param {string} link */
function showLink(link) {
  element("link").value = link;
  element("local").hidden = !isLocal();
  const button = element("qr");
  if (link.length > QR_CAPACITY) {
    button.remove();
    element("qr-hint").textContent =
      `This link has ${link.length} characters, and a QR code holds at most ${QR_CAPACITY}.`;
    return;
  }
  drawQr(button.firstElementChild, link);
  button.onclick = () => button.setAttribute("aria-pressed", !isQrLarge());
}

const isQrLarge = () => element("qr")?.getAttribute("aria-pressed") === "true";

/** @param {URLSearchParams} given */
function showOptions(given) {
  const form = element("options").elements;
  form.theme.value = given.get("theme") ?? "";
  const generation = given.get("generation");
  element("position").hidden = !generation;
  element("position").lastElementChild.textContent =
    generation === "end" ? "Open at the end" : `Open at generation ${generation}`;
  form.position.checked = generation && !["1", "end"].includes(generation);
  form.autoplay.checked = given.get("autoplay") !== "0" && !form.position.checked;
}

/**
 * The embed's settings other than its parts, as the form stands.
 * @param {URLSearchParams} given
 */
function options(given) {
  const { theme, autoplay, position } = element("options").elements;
  return {
    generation: position.checked ? given.get("generation") : "",
    embed: "1",
    // Left out, it plays unless the reader's system asks for reduced motion.
    autoplay: autoplay.checked ? (given.get("autoplay")?.replace("0", "") ?? "") : "0",
    theme: theme.value,
  };
}

/** @param {HTMLInputElement} field */
async function copy(field) {
  field.select();
  try {
    await navigator.clipboard.writeText(field.value);
    tell("Copied.");
  } catch {
    // Plain http has no clipboard interface, and a frame needs allow="clipboard-write" for it.
    tell(document.execCommand("copy") ? "Copied." : "It is selected; copy it with Ctrl+C or ⌘C.");
  }
}

/**
 * @param {string} settings
 * @param {HTMLElement} [pristine]
 */
async function download(settings, pristine) {
  tell("Preparing the file…");
  try {
    const file = new Blob([await oneFile(settings, pristine)], { type: "text/html" });
    const href = URL.createObjectURL(file);
    Object.assign(document.createElement("a"), { href, download: "evoscope.html" }).click();
    // The download reads the address some time after the click.
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
    tell(`The file has ${(file.size / 1e6).toFixed(1)} MB.`);
  } catch (error) {
    tell("", `The file could not be made: ${/** @type {Error} */ (error).message}.`);
  }
}

/**
 * @param {import("wasm-glue").Shared} shared
 * @param {HTMLElement} [pristine] the page as it came, if it is the one-file version
 */
export function open({ settings, parts }, pristine) {
  if (element("dialog")) return;
  const dialog = Object.assign(document.createElement("dialog"), { id: "share-dialog" });
  dialog.setAttribute("aria-labelledby", "share-title");
  dialog.innerHTML = markup;
  document.body.append(dialog);
  dialog.onclose = () => dialog.remove();
  dialog.onkeydown = (event) => {
    if (event.key !== "Escape" || !isQrLarge()) return;
    event.preventDefault();
    element("qr").click();
  };
  element("close").onclick = () => dialog.close();
  for (const button of dialog.querySelectorAll("button[data-copies]")) {
    const field = element(button.getAttribute("data-copies") ?? "");
    button.addEventListener("click", () => copy(field));
  }

  // Presenter mode suits the screen that it was chosen on, and not the phones in the hall.
  const shared = withChanges(settings, { presenter: "" });
  const given = new URLSearchParams(shared);
  const chosenParts = offerParts(parts, given, update);
  const embedded = () => withChanges(shared, { ...options(given), ...chosenParts() });
  showLink(`${address()}#${shared}`);
  showOptions(given);
  element("download").onclick = () =>
    download(element("as-embed").checked ? embedded() : shared, pristine);
  element("options").onchange = (/** @type {{target: HTMLInputElement}} */ { target }) => {
    // A view that opens at a generation opens paused.
    const { autoplay, position } = element("options").elements;
    if (target.checked && target === autoplay) position.checked = false;
    if (target.checked && target === position) autoplay.checked = false;
    update();
  };
  dialog.showModal();
  const updatePreview = startPreview(embedded, pristine);
  showSnippet();

  function showSnippet() {
    element("snippet").value = snippet(`${address()}#${embedded()}`, element("height").value);
  }

  function update() {
    tell("");
    showSnippet();
    updatePreview();
  }
}
