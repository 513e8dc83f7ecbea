// From the `code` setting to files and back.

import { digest, drafts } from "./drafts.js";
import { EXAMPLES } from "./examples.js";
import { PREFIX, unpack, USUAL_NAME } from "./packing.js";

/** It leaves a link of 16 KB room for the other settings. */
const MOST_IN_A_LINK = 12_000;
/** Longer code stays in its draft, and the link names that. */
const IN_DRAFT = "draft.";

/**
 * @param {string} code
 * @returns {import("./request").SourceFile[]}
 * @throws {Error} with a sentence for the user
 */
export function filesOf(code) {
  if (code.startsWith(PREFIX)) return unpack(code);
  if (isInDraft(code)) {
    const draft = drafts().find(({ id }) => id === code.split(".")[1]);
    if (draft) return unpack(draft.code);
    throw new Error(
      "This code was too long for a link, and is only in its author's browser. Ask for the file.",
    );
  }
  const example = EXAMPLES.find((it) => it.code === code.toLowerCase());
  if (!example && /^zip\d+\./.test(code))
    throw new Error("This code was packed by a newer release of evoscope.");
  if (!example && /^[\w-]+$/.test(code)) {
    const names = EXAMPLES.map((it) => it.code).join(", ");
    throw new Error(`code=${code.slice(0, 40)}: must be Python, or one of ${names}.`);
  }
  return [[USUAL_NAME, example?.text ?? `${code.replace(/\r\n?/g, "\n")}\n`]];
}

/** @param {string} code */
export const isInDraft = (code) => /^draft\.\w+\.\d+$/.test(code);

/**
 * The digest makes the setting change whenever the code does.
 * @param {import("./drafts.js").Draft} draft
 */
export const settingOf = ({ id, code }) =>
  code.length > MOST_IN_A_LINK ? `${IN_DRAFT}${id}.${digest(code)}` : code;
