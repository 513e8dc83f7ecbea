// Files as one short word for a link: `zip1.`, and then their JSON, deflated, in URL-safe base64.
// The 1 is the format's version. The build packs the lessons' code with this too.

import { deflateSync, Inflate, strFromU8, strToU8 } from "fflate";

/** @typedef {import("./request").SourceFile} SourceFile */

export const PREFIX = "zip1.";
export const USUAL_NAME = "optimiser.py";
export const MOST_FILES = 8;
/** In all files together. */
export const MOST_CHARACTERS = 200_000;
export const TOO_LONG = `The code may have ${MOST_CHARACTERS.toLocaleString("en")} characters at most.`;

/** @param {string} name */
export const isFileName = (name) => /^[^/\\\p{Cc}]{1,100}\.py$/u.test(name);

/** @param {SourceFile[]} files */
export const lengthOf = (files) => files.reduce((sum, [, text]) => sum + text.length, 0);

/** @param {SourceFile[]} files */
export function pack(files) {
  const bytes = deflateSync(strToU8(JSON.stringify(files)), { level: 9 });
  const digits = btoa(strFromU8(bytes, true));
  return PREFIX + digits.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/**
 * @param {string} code
 * @returns {SourceFile[]}
 */
export function unpack(code) {
  let files;
  try {
    const digits = code.slice(PREFIX.length).replaceAll("-", "+").replaceAll("_", "/");
    files = JSON.parse(inflate(strToU8(atob(digits), true)));
  } catch (error) {
    if (error instanceof RangeError) throw new Error(TOO_LONG, { cause: error });
  }
  /** @param {any} file */
  const isFile = (file) =>
    Array.isArray(file) &&
    file.length === 2 &&
    file.every((it) => typeof it === "string") &&
    isFileName(file[0]);
  if (!Array.isArray(files) || !files.length || files.length > MOST_FILES || !files.every(isFile)) {
    throw new Error("The code in this link is damaged. The link may have been cut short.");
  }
  if (lengthOf(files) > MOST_CHARACTERS) throw new Error(TOO_LONG);
  return files;
}

/**
 * A piece at a time, since a few bytes can stand for a vast text.
 * @param {Uint8Array} bytes
 */
function inflate(bytes) {
  const [decoder, PIECE] = [new TextDecoder(), 1024];
  let text = "";
  const inflater = new Inflate(
    (piece, isLast) => (text += decoder.decode(piece, { stream: !isLast })),
  );
  for (let at = 0; at < bytes.length; at += PIECE) {
    inflater.push(bytes.subarray(at, at + PIECE), at + PIECE >= bytes.length);
    // JSON spells a character with up to six.
    if (text.length > 7 * MOST_CHARACTERS) throw new RangeError();
  }
  return text;
}
