// The few parts of WebAssembly's binary format that the build reads and writes.

export const SECTION = { custom: 0, imports: 2, exports: 7, elements: 9, code: 10, data: 11 };
const [I32_CONST, END] = [0x41, 0x0b];
/** The magic number and the version come before the first section. */
const HEADER_BYTES = 8;

/**
 * A LEB128 number, and the place after it.
 * @param {Buffer} bytes
 * @param {number} at
 */
function readNumber(bytes, at) {
  let number = 0;
  for (let shift = 0; shift === 0 || bytes[at - 1] >= 128; shift += 7) {
    number += (bytes[at++] % 128) * 2 ** shift;
  }
  return [number, at];
}

/**
 * Reads one value after another.
 * @param {Buffer} bytes
 * @param {number} start
 */
export function reader(bytes, start) {
  const read = {
    at: start,
    number() {
      const [number, next] = readNumber(bytes, read.at);
      read.at = next;
      return number;
    },
    /** Bytes that follow their count. */
    sized() {
      const length = read.number();
      return bytes.subarray(read.at, (read.at += length));
    },
    name: () => read.sized().toString(),
    /** @type {<T>(item: (index: number) => T) => T[]} items that follow their count */
    list: (item) => Array.from({ length: read.number() }, (_, index) => item(index)),
  };
  return read;
}

/**
 * Where each section starts, where its content does, and where both end. A custom section's id is
 * its name.
 * @param {Buffer} module
 */
export function* sections(module) {
  for (let start = HEADER_BYTES; start < module.length;) {
    const read = reader(module, start + 1);
    const end = read.number() + read.at;
    const id = module[start] === SECTION.custom ? read.name() : module[start];
    yield { id, start, content: read.at, end };
    start = end;
  }
}

/**
 * @param {Buffer} module
 * @param {number | string} id
 */
export function findSection(module, id) {
  for (const section of sections(module)) if (section.id === id) return section;
  throw new Error(`the module has no section ${id}`);
}

/**
 * @param {Buffer} module
 * @param {(number | string)[]} ids
 */
export function withoutSections(module, ids) {
  const kept = [...sections(module)].filter(({ id }) => !ids.includes(id));
  const parts = kept.map(({ start, end }) => module.subarray(start, end));
  return Buffer.concat([module.subarray(0, HEADER_BYTES), ...parts]);
}

/**
 * How many functions are imported. They take the first indices.
 * @param {Buffer} module
 */
export function importedFunctions(module) {
  const imports = WebAssembly.Module.imports(new WebAssembly.Module(new Uint8Array(module)));
  return imports.filter(({ kind }) => kind === "function").length;
}

/**
 * Each function's code, with its place in the section.
 * @param {Buffer} module
 */
export function functionBodies(module) {
  const { content } = findSection(module, SECTION.code);
  const read = reader(module, content);
  return read.list(() => {
    const bytes = read.sized();
    return { bytes, offset: read.at - bytes.length - content };
  });
}

/**
 * What the memory starts with: each segment, with its address and its place in the section.
 * @param {Buffer} module
 */
export function dataSegments(module) {
  const { content } = findSection(module, SECTION.data);
  const read = reader(module, content);
  return read.list(() => {
    const [flags, opcode, address, end] = [0, 0, 0, 0].map(read.number);
    if (flags !== 0 || opcode !== I32_CONST || end !== END) {
      throw new Error("a data segment has no fixed address");
    }
    const bytes = read.sized();
    return { address, bytes, offset: read.at - bytes.length - content };
  });
}

/** @type {(number: number) => number[]} */
export const leb = (number) =>
  number < 128 ? [number] : [128 + (number % 128), ...leb(number >> 7)];
/** @param {number[]} bytes */
export const sized = (bytes) => leb(bytes.length).concat(bytes);
/** @param {string} text */
export const name = (text) => sized([...Buffer.from(text)]);
