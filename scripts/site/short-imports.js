// wasm-bindgen ends the name of each imported function with a hash, which gzip cannot pack, in the
// module and in its glue. No minifier sees both files, so the names are shortened here.

import { SECTION, findSection, leb, name, reader, sized } from "./wasm-bytes.js";

const FUNCTION = 0;

/**
 * The module and its glue, with the imports named i0, i1 and so on.
 * @param {Buffer} module
 * @param {string} glue
 */
export function shortenImports(module, glue) {
  const { start, content, end } = findSection(module, SECTION.imports);
  const read = reader(module, content);
  const entries = read.list((index) => {
    const [from, long, short] = [read.name(), read.name(), `i${index}`];
    const parts = glue.split(` ${long}: `);
    if (read.number() !== FUNCTION || parts.length !== 2) {
      throw new Error(`the import ${long} is not a function that the glue defines once`);
    }
    glue = parts.join(` ${short}: `);
    return [...name(from), ...name(short), FUNCTION, ...leb(read.number())];
  });
  const section = Buffer.from([
    SECTION.imports,
    ...sized(leb(entries.length).concat(entries.flat())),
  ]);
  return { wasm: Buffer.concat([module.subarray(0, start), section, module.subarray(end)]), glue };
}
