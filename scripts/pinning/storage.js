// The page's IndexedDB as JSON, and back. Both functions run inside the page.

/** @typedef {{version: number, entries: Record<string, string>}} Storage values in base64 */

/** @returns {Promise<Storage>} */
export async function readStorage() {
  /** @type {(request: IDBRequest) => Promise<any>} */
  const resultOf = (request) =>
    new Promise((resolve, reject) => {
      request.onsuccess = () => resolve(request.result);
      request.onerror = () => reject(request.error);
    });
  const database = await resultOf(indexedDB.open("evoscope"));
  const store = database.transaction("entries").objectStore("entries");
  const [keys, values] = await Promise.all([store.getAllKeys(), store.getAll()].map(resultOf));
  database.close();
  const entries = keys.map((/** @type {string} */ key, /** @type {number} */ index) => [
    key,
    btoa(String.fromCharCode(...values[index])),
  ]);
  return { version: database.version, entries: Object.fromEntries(entries) };
}

/**
 * Fills the storage of an origin that has none yet.
 * @param {Storage} storage
 * @returns {Promise<void>}
 */
export function writeStorage({ version, entries }) {
  return new Promise((resolve, reject) => {
    const request = indexedDB.open("evoscope", version);
    request.onupgradeneeded = () => {
      const store = request.result.createObjectStore("entries");
      for (const [key, text] of Object.entries(entries)) {
        const bytes = Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));
        store.put(bytes, key);
      }
    };
    request.onsuccess = () => resolve(request.result.close());
    request.onerror = () => reject(request.error);
  });
}
