// The code that the user has written, kept in the browser at every keystroke. localStorage is used
// since it has stored a text by the time that the key is released, and a reload cannot outrun it.

/**
 * @typedef {object} Draft
 * @property {string} id
 * @property {string} code packed
 * @property {number} origin the digest of the `code` setting that it began as
 * @property {number[]} earlier those of its last versions, which the address may still hold
 * @property {number} changed in milliseconds since 1970
 */

/** The number is the format's version. Each draft has a key of its own, so tabs spoil nothing. */
const PREFIX = "evoscope/code/1/";
const MOST_DRAFTS = 50;

/** @type {Map<string, Draft>} those that storage has refused */
const unstored = new Map();

/**
 * FNV-1a.
 * @param {string} text
 */
export function digest(text) {
  let hash = 0x811c9dc5;
  for (const letter of text) hash = Math.imul(hash ^ letter.charCodeAt(0), 0x01000193);
  return hash >>> 0;
}

/**
 * @template T
 * @param {() => T} use
 * @returns {T | undefined} nothing where storage is forbidden or full, or an entry is damaged
 */
function attempt(use) {
  try {
    return use();
  } catch {
    return undefined;
  }
}

/** @returns {Draft[]} the newest first */
export function drafts() {
  const keys = attempt(() => Object.keys(localStorage)) ?? [];
  const stored = keys
    .filter((key) => key.startsWith(PREFIX))
    .map((key) => attempt(() => JSON.parse(localStorage[key])))
    .filter(
      (it) => typeof it?.code === "string" && Array.isArray(it.earlier) && !unstored.has(it.id),
    );
  return [...unstored.values(), ...stored].sort((a, b) => b.changed - a.changed);
}

/** @param {Draft} draft */
export function keep(draft) {
  const isStored = attempt(
    () => (localStorage.setItem(PREFIX + draft.id, JSON.stringify(draft)), true),
  );
  if (isStored) unstored.delete(draft.id);
  else unstored.set(draft.id, draft);
}

/** @param {Draft} draft */
export function forget({ id }) {
  unstored.delete(id);
  attempt(() => localStorage.removeItem(PREFIX + id));
}

/** Makes room for one more. */
export const thin = () =>
  drafts()
    .slice(MOST_DRAFTS - 1)
    .forEach(forget);
