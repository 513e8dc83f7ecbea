// What the page needs for the user's code, but for Python itself. It is a script of its own, loaded
// when code is first shown; src/jobs/python/bridge.rs calls it.

import { write } from "./document.js";
import { absence } from "./download.js";
import { drafts } from "./drafts.js";
import { EXAMPLES } from "./examples.js";
import { open } from "./files.js";
import { hasFunction, hasLogger, isScript, titleOf } from "./outline.js";
import { pack, USUAL_NAME } from "./packing.js";
import { run as runInSandbox } from "./run.js";
import { filesOf, isInDraft, settingOf } from "./setting.js";
import styles from "./styles.css";

export { CodeDocument } from "./document.js";

/** @type {import("./request").Host} */
let host;

/** @param {import("./request").Host} given */
export function connect(given) {
  host = given;
  document.head.append(Object.assign(document.createElement("style"), { textContent: styles }));
}

export const whyNoPython = () => absence(host);

/**
 * @param {string} code
 * @throws {Error} with a sentence for the user
 */
export function read(code) {
  const files = filesOf(code);
  const kinds = { hasFunction: hasFunction(files[0]), isScript: files.some(isScript) };
  // An assignment from the disk may well call its own function optimise.
  const isAssignment = files[0][0] !== USUAL_NAME && files.some(hasLogger);
  const runsAsScript = kinds.isScript && (isAssignment || !kinds.hasFunction);
  return { files, packed: pack(files), ...kinds, runsAsScript, isInDraft: isInDraft(code) };
}

/** The examples, and then the user's own code. */
export function choices() {
  /** @param {import("./drafts.js").Draft} draft */
  const entry = (draft) => {
    const time = new Date(draft.changed).toLocaleString([], {
      dateStyle: "short",
      timeStyle: "short",
    });
    try {
      return {
        code: settingOf(draft),
        title: `Yours, ${time}: ${titleOf(filesOf(draft.code), USUAL_NAME)}`,
      };
    } catch {
      return [];
    }
  };
  return [...EXAMPLES, ...drafts().flatMap(entry)];
}

/**
 * The `code` setting for these files, beside those of the present one that belong with them.
 * @param {File[]} picked
 * @param {string} present
 */
export async function openFiles(picked, present) {
  const kept = await Promise.resolve(present)
    .then(filesOf)
    .catch(() => []);
  return settingOf(write(await open(picked, kept), ""));
}

/**
 * The `code` setting for packed code, which may be too long for a link.
 * @param {string} code
 */
export const reopen = (code) => settingOf(write(filesOf(code), ""));

/**
 * @param {import("./request").Request} request
 * @param {(news: import("./request").News) => void} tell
 */
export const run = (request, tell) => runInSandbox(host, request, tell);
