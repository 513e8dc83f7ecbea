// Python files from the user's disk.

import { hasFunction, imports, isScript } from "./outline.js";
import { isFileName, lengthOf, MOST_CHARACTERS, MOST_FILES, TOO_LONG } from "./packing.js";

/** @typedef {import("./request").SourceFile} SourceFile */

/**
 * UTF-8, UTF-16 as Windows saves it, or else Windows-1252.
 * @param {Uint8Array} bytes
 */
export function decode(bytes) {
  const isLittle = bytes[0] === 0xff || (bytes[0] !== 0 && bytes[1] === 0);
  const isBig = bytes[0] === 0xfe || (bytes[0] === 0 && bytes[1] !== 0);
  let text;
  try {
    const encoding = isLittle ? "utf-16le" : isBig ? "utf-16be" : "utf-8";
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    text = new TextDecoder("windows-1252").decode(bytes);
  }
  // Code that was copied from a web page or a PDF has no-break spaces, which Python refuses.
  return text
    .replace(/\r+\n?/g, "\n")
    .replaceAll("\u00a0", " ")
    .replace(/^\ufeff+/, "");
}

/**
 * @param {File} file
 * @returns {Promise<SourceFile>}
 */
async function read(file) {
  const name = file.name.replace(/\.py$/i, ".py");
  if (!isFileName(name)) {
    const advice = name.endsWith(".ipynb")
      ? "Export the notebook as a .py file."
      : "Its name must end in .py.";
    throw new Error(`${name} is not a Python file. ${advice}`);
  }
  if (file.size > 4 * MOST_CHARACTERS) throw new Error(`${name} is too long. ${TOO_LONG}`);
  const text = decode(new Uint8Array(await file.arrayBuffer()));
  if (text.includes("\0")) throw new Error(`${name} is not text.`);
  if (!text.trim()) throw new Error(`${name} is empty.`);
  return [name, text];
}

/**
 * The files, with any of the `present` ones that they import or are imported by. The one that
 * runs comes first.
 * @param {File[]} picked
 * @param {SourceFile[]} present
 */
export async function open(picked, present) {
  const files = await Promise.all(picked.map(read));
  const isKin = (/** @type {SourceFile} */ old) =>
    files.every(([name]) => name !== old[0]) &&
    files.some((it) => imports(it, old) || imports(old, it));
  files.push(...present.filter(isKin));
  if (files.length > MOST_FILES)
    throw new Error(`At most ${MOST_FILES} files can be open together.`);
  if (lengthOf(files) > MOST_CHARACTERS) throw new Error(TOO_LONG);
  /** @param {SourceFile} file */
  const claim = (file) =>
    Number(isScript(file) || hasFunction(file)) -
    2 * Number(files.some((it) => it !== file && imports(it, file)));
  return files.sort((a, b) => claim(b) - claim(a));
}
