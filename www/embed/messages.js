// The messages between evoscope and the page that embeds it, as docs/embedding.md lists them.

export const VERSION = 1;

const PLAIN = ["hello", "play", "pause", "step", "back", "reset"];
const TYPES = [...PLAIN, "seek", "set", "open"];

/** @typedef {import("wasm-glue").Request} Request */

/** @param {unknown} value */
function excerpt(value) {
  const text = Object(value) === value ? "an object" : String(value);
  return text.length > 40 ? `${text.slice(0, 40)}…` : text;
}

/**
 * @param {string} name
 * @param {unknown} value
 * @returns {string}
 */
function spellValue(name, value) {
  if (value === null) return "";
  if (typeof value === "boolean") return String(Number(value));
  if (typeof value === "string" || typeof value === "number") return String(value);
  throw new Error(`${excerpt(name)}: must be text, a number, true, false, null or a list of them`);
}

/**
 * Settings as a link spells them.
 * @param {unknown} settings
 */
function spell(settings) {
  if (typeof settings === "string") return settings;
  if (Object.prototype.toString.call(settings) !== "[object Object]") {
    throw new Error('settings: must be an object, or text such as "dim=5&seed=2"');
  }
  const pairs = Object.entries(/** @type {object} */ (settings)).flatMap(([name, value]) => {
    const items = [value].flat().map((item) => spellValue(name, item));
    // `with` repeats; any other list is one value.
    const values = name.trim().toLowerCase() === "with" ? items : [items.join(",")];
    return values.map((text) => [name, text].map(encodeURIComponent).join("="));
  });
  return pairs.join("&");
}

/**
 * Checks the shape of a message; the app checks the settings in it.
 * @param {any} data
 * @returns {Request | undefined} nothing where the message is not meant for evoscope
 * @throws {Error} naming what is wrong and what is allowed
 */
export function readRequest(data) {
  if (data?.evoscope === undefined) return undefined;
  if (data.evoscope !== VERSION) {
    throw new Error(`evoscope=${excerpt(data.evoscope)}: must be the number ${VERSION}`);
  }
  const { type, generation } = data;
  if (PLAIN.includes(type)) return { type };
  if (type === "set" || type === "open") return { type, settings: spell(data.settings) };
  if (type !== "seek") throw new Error(`type=${excerpt(type)}: must be one of ${TYPES.join(", ")}`);
  if (generation === "end") return { type, generation: Infinity };
  if (Number.isInteger(generation) && generation >= 0) return { type, generation };
  throw new Error(`generation=${excerpt(generation)}: must be a whole number, or end`);
}

/**
 * Tells the embedding page, whatever its origin: it chose the settings, and can read them anyway.
 * @param {string} type
 * @param {object} [fields]
 */
export function post(type, fields) {
  if (parent !== window) parent.postMessage({ evoscope: VERSION, type, ...fields }, "*");
}
