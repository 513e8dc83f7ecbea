// The page's other files, by name. The site fetches them; the one-file version holds them.

import { decode } from "./base91.js";

/** @type {Record<string, string>} the site's file for each name */
const files = JSON.parse(document.getElementById("assets")?.textContent ?? "");

/** The one-file version as it came, before the app has drawn anything into it. */
export const pristine = document.querySelector("[data-asset]")
  ? /** @type {HTMLElement} */ (document.documentElement.cloneNode(true))
  : undefined;

/** @param {string} name */
export const addressOf = (name) => files[name];

/** @param {string} name */
async function unpack(name) {
  const packed = decode(document.querySelector(`[data-asset="${name}"]`)?.textContent ?? "");
  return new Response(new Response(packed).body?.pipeThrough(new DecompressionStream("gzip")));
}

/** @param {string} name */
async function load(name) {
  if (pristine) return (await unpack(name)).arrayBuffer();
  const unreachable = () => {
    throw new Error(`${name} could not be downloaded; check the connection`);
  };
  const response = await fetch(files[name]).catch(unreachable);
  if (!response.ok) throw new Error(`${files[name]}: HTTP status ${response.status}`);
  return response.arrayBuffer().catch(unreachable);
}

/** @type {Map<string, Promise<ArrayBuffer>>} */
const loads = new Map();

/** @param {string} name */
export const forget = (name) => loads.delete(name);

/**
 * Each file is loaded once however often it is asked for, and again only after a failure.
 * @param {string} name
 */
export function asset(name) {
  const bytes = loads.get(name) ?? load(name);
  loads.set(name, bytes);
  bytes.catch(() => forget(name));
  return bytes;
}

/**
 * Runs a script among the assets.
 * @param {string} name
 * @param {(text: string) => string} [wrap]
 */
export async function runScript(name, wrap = (text) => text) {
  const script = document.createElement("script");
  script.textContent = wrap(new TextDecoder().decode(await asset(name)));
  document.head.append(script);
}
