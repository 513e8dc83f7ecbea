/**
 * An element of dialog.html, by its id less the prefix.
 * @param {string} name
 */
export const element = (name) => /** @type {any} */ (document.getElementById(`share-${name}`));
