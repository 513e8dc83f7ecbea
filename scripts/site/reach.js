// Finds the data and the function pointers that only one export of a module leads to. In finished
// code a pointer looks like any number, so this reads the linker's relocations, which name the
// target of each: https://github.com/WebAssembly/tool-conventions/blob/main/Linking.md

import {
  SECTION,
  dataSegments,
  findSection,
  functionBodies,
  importedFunctions,
  reader,
} from "./wasm-bytes.js";

const SYMBOL_TABLE = 8;
const SYMBOL = { function: 0, data: 1, section: 3 };
const [UNDEFINED, EXPLICIT_NAME] = [0x10, 0x40];
const FUNCTION_EXPORT = 0;

/** The kinds of relocation, by their numbers. Any other stops the build. */
const CALLS = [0];
const FUNCTION_POINTERS = [1, 2];
const ADDRESSES = [3, 4, 5];
const TYPES_GLOBALS_AND_TABLES = [6, 7, 20];

/**
 * A function's code or a piece of data, at bytes `from` to `to` of its section.
 * @typedef {{from: number, to: number, refers: Item[]}} Code
 * @typedef {{from: number, to: number, refers: Item[], address: number}} Data
 * A pointer is a slot in the table of functions.
 * @typedef {{slot: number, refers: Item[]}} Pointer
 * @typedef {{refers: Item[]} | Code | Data | Pointer} Item
 */

/** @type {(module: Buffer, id: number | string) => ReturnType<typeof reader>} */
const open = (module, id) => reader(module, findSection(module, id).content);

/**
 * For each symbol, the function or the data that it names, if it names one.
 * @param {Buffer} module
 * @param {Item[]} functions
 */
function readSymbols(module, functions) {
  const segments = dataSegments(module);
  const read = open(module, "linking");
  read.number();
  while (read.number() !== SYMBOL_TABLE) read.sized();
  read.number();
  return read.list(() => {
    const [kind, flags] = [read.number(), read.number()];
    if (kind === SYMBOL.data) {
      read.name();
      if (flags & UNDEFINED) return undefined;
      const [segment, offset, size] = [segments[read.number()], read.number(), read.number()];
      // Data that starts as zeros has no segment.
      if (!segment) return undefined;
      const from = segment.offset + offset;
      return { from, to: from + size, address: segment.address + offset, refers: [] };
    }
    const index = read.number();
    if (kind !== SYMBOL.section && (!(flags & UNDEFINED) || flags & EXPLICIT_NAME)) read.name();
    return kind === SYMBOL.function ? functions[index] : undefined;
  });
}

/**
 * The pointer to each function that has one.
 * @param {Buffer} module
 * @param {Item[]} functions
 * @returns {Map<Item | undefined, Pointer>}
 */
function readPointers(module, functions) {
  const read = open(module, SECTION.elements);
  const [count, flags, , first] = [0, 0, 0, 0, 0].map(read.number);
  if (count !== 1 || flags !== 0) throw new Error("the table is not filled by one segment");
  const targets = read.list(() => functions[read.number()]);
  return new Map(targets.map((it, index) => [it, { slot: first + index, refers: [it] }]));
}

/**
 * What each relocation in a section refers to, by its place there.
 * @param {Buffer} module
 * @param {string} section
 * @param {(Item | undefined)[]} symbols
 * @param {Map<Item | undefined, Pointer>} pointers
 */
function readReferences(module, section, symbols, pointers) {
  const read = open(module, `reloc.${section}`);
  read.number();
  /** @type {Map<number, Item>} */
  const references = new Map();
  read.list(() => {
    const [kind, offset, symbol] = [read.number(), read.number(), symbols[read.number()]];
    if (TYPES_GLOBALS_AND_TABLES.includes(kind)) return;
    if (ADDRESSES.includes(kind)) read.number();
    else if (![...CALLS, ...FUNCTION_POINTERS].includes(kind)) {
      throw new Error(`relocations of kind ${kind} are not understood`);
    }
    const target = FUNCTION_POINTERS.includes(kind) ? pointers.get(symbol) : symbol;
    if (target) references.set(offset, target);
  });
  return references;
}

/**
 * Gives each item the references within its bytes, and returns those that lie in no item.
 * @param {(Code | Data)[]} items
 * @param {Map<number, Item>} references
 */
function connect(items, references) {
  const unclaimed = new Map(references);
  for (const { from, to, refers } of items) {
    for (let at = from; at < to; at++) {
      const target = references.get(at);
      if (target) refers.push(target);
      unclaimed.delete(at);
    }
  }
  return [...unclaimed.values()];
}

/** @param {Item[]} roots */
function reach(roots) {
  const found = new Set(roots);
  for (const item of found) item.refers.forEach((target) => found.add(target));
  const [slots, addresses] = [new Set(), new Set()];
  for (const item of found) {
    if ("slot" in item) slots.add(item.slot);
    if (!("address" in item)) continue;
    for (let at = 0; at < item.to - item.from; at++) addresses.add(item.address + at);
  }
  return { slots, addresses };
}

/** @type {(all: Set<number>, taken: Set<number>) => Set<number>} */
const without = (all, taken) => new Set([...all].filter((it) => !taken.has(it)));

/**
 * The table's slots and the memory's addresses that no code can know of before `entry` has run.
 * @param {Buffer} module as the linker wrote it, with `--emit-relocs`
 * @param {string} entry
 */
export function reachedOnlyBy(module, entry) {
  const code = functionBodies(module).map(({ offset, bytes }) => {
    return { from: offset, to: offset + bytes.length, refers: [] };
  });
  const imported = Array.from({ length: importedFunctions(module) }, () => ({ refers: [] }));
  const functions = [...imported, ...code];
  const [symbols, pointers] = [readSymbols(module, functions), readPointers(module, functions)];
  const data = symbols.flatMap((it) => (it && "address" in it ? [it] : []));
  const unclaimed = [
    ...connect(code, readReferences(module, "CODE", symbols, pointers)),
    ...connect(data, readReferences(module, "DATA", symbols, pointers)),
  ];

  const read = open(module, SECTION.exports);
  const exports = read
    .list(() => ({ name: read.name(), kind: read.number(), item: functions[read.number()] }))
    .filter(({ kind }) => kind === FUNCTION_EXPORT);
  // wasm-bindgen adds a hash to the name, and takes it off again after linking.
  const own = exports.find(({ name }) => name.replace(/_[\da-f]+$/, "") === entry);
  if (!own) throw new Error(`the module does not export ${entry}`);
  const others = exports.filter((it) => it !== own).map(({ item }) => item);
  const [early, late] = [reach([...others, ...unclaimed]), reach([own.item])];
  return {
    slots: without(late.slots, early.slots),
    addresses: without(late.addresses, early.addresses),
  };
}
