// Splits a WebAssembly module in two, so that what only one export leads to can be downloaded later.
//
// The first part lacks that export, and so can never learn of the pointers and the data that
// reach.js finds. The second imports the first's memory, tables and functions, and fills those in.
// Binaryen's wasm-split moves no data and must be told which functions to move.

import binaryen from "binaryen";
import { reachedOnlyBy } from "./reach.js";
import { dataSegments, withoutSections } from "./wasm-bytes.js";

/** The second part imports the first's exports under this name. */
const FIRST = "first";
const LINKERS_SECTIONS = ["linking", "reloc.CODE", "reloc.DATA"];

/** @typedef {InstanceType<typeof binaryen.Module>} Module */

/** @type {<T>(length: number, item: (index: number) => T) => T[]} */
const list = (length, item) => Array.from({ length }, (_, index) => item(index));

/** @param {Module} it */
const functionsOf = (it) =>
  list(it.getNumFunctions(), (index) => binaryen.getFunctionInfo(it.getFunctionByIndex(index)));
/** @param {Module} it */
const globalsOf = (it) =>
  list(it.getNumGlobals(), (index) => binaryen.getGlobalInfo(it.getGlobalByIndex(index)));
/** @param {Module} it */
const tablesOf = (it) =>
  list(it.getNumTables(), (index) => binaryen.getTableInfo(it.getTableByIndex(index)));
/** @param {Module} it */
const exportsOf = (it) =>
  list(it.getNumExports(), (index) => binaryen.getExportInfo(it.getExportByIndex(index)));

/**
 * The stretches of neighbouring values whose places are wanted.
 * @template T
 * @param {Iterable<T>} values
 * @param {number} start the first one's place
 * @param {(place: number) => boolean} wants
 */
function stretches(values, start, wants) {
  /** @type {{start: number, values: T[]}[]} */
  const found = [];
  [...values].forEach((value, index) => {
    const [place, last] = [start + index, found.at(-1)];
    if (!wants(place)) return;
    if (last && last.start + last.values.length === place) last.values.push(value);
    else found.push({ start: place, values: [value] });
  });
  return found;
}

/**
 * A copy of the module that fills only some slots of the table and some addresses of the memory.
 * @param {Buffer} bytes
 * @param {(slot: number) => boolean} hasSlot
 * @param {(address: number) => boolean} hasAddress
 */
function partOf(bytes, hasSlot, hasAddress) {
  const part = binaryen.readBinary(bytes);
  const elements = list(part.getNumElementSegments(), (index) =>
    binaryen.getElementSegmentInfo(part.getElementSegmentByIndex(index)),
  );
  for (const { name, table, offset, data } of elements) {
    const first = /** @type {any} */ (binaryen.getExpressionInfo(offset)).value;
    part.removeElementSegment(name);
    for (const { start, values } of stretches(data, first, hasSlot)) {
      part.addActiveElementSegment(table, `from${start}`, values, part.i32.const(start));
    }
  }
  const segments = dataSegments(bytes)
    .flatMap(({ address, bytes }) => stretches(bytes, address, hasAddress))
    .map(({ start, values }) => ({ offset: part.i32.const(start), data: Uint8Array.from(values) }));
  const { initial, max } = part.getMemoryInfo();
  part.setMemory(initial, max ?? -1, null, segments);
  return part;
}

/** @param {Module} part */
function finish(part) {
  const bytes = Buffer.from(part.emitBinary());
  part.dispose();
  if (!WebAssembly.validate(bytes)) throw new Error("splitting has made an invalid module");
  return bytes;
}

/**
 * The two parts. wasm-bindgen and wasm-opt move neither slots nor addresses, so what the linker
 * recorded about those still holds after them.
 * @param {Buffer} linked the module as the linker wrote it
 * @param {Buffer} optimised
 * @param {string} entry the one export of the second part
 */
export function split(linked, optimised, entry) {
  const { slots, addresses } = reachedOnlyBy(linked, entry);
  const whole = withoutSections(optimised, LINKERS_SECTIONS);
  const first = partOf(
    whole,
    (it) => !slots.has(it),
    (it) => !addresses.has(it),
  );
  const second = partOf(
    whole,
    (it) => slots.has(it),
    (it) => addresses.has(it),
  );

  first.removeExport(entry);
  exportsOf(second).forEach(({ name }) => name === entry || second.removeExport(name));
  second.addMemoryImport("0", FIRST, "memory");
  tablesOf(first).forEach(({ name }, index) => {
    first.addTableExport(name, `table${index}`);
    second.addTableImport(name, FIRST, `table${index}`);
  });
  globalsOf(first).forEach(({ name, type, mutable }, index) => {
    first.addGlobalExport(name, `global${index}`);
    second.addGlobalImport(name, FIRST, `global${index}`, type, mutable);
  });

  // The first part keeps what it can call, and the imports, for which only it has the glue.
  const imports = functionsOf(first).filter(({ module }) => module);
  imports.forEach(({ name }) => first.addFunctionExport(name, name));
  first.runPasses(["remove-unused-module-elements"]);
  imports.forEach(({ name }) => first.removeExport(name));

  // The second imports those of them that it calls.
  const kept = functionsOf(first);
  for (const { name, params, results } of kept) {
    second.removeFunction(name);
    second.addFunctionImport(name, FIRST, name, params, results);
  }
  second.runPasses(["remove-unused-module-elements"]);
  const shared = functionsOf(second).filter(({ module }) => module);
  shared.forEach(({ name, params, results }, index) => {
    first.addFunctionExport(name, String(index));
    second.addFunctionImport(name, FIRST, String(index), params, results);
  });
  return [first, second].map(finish);
}
