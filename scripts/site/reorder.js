// Puts a WebAssembly module's similar functions next to each other, where gzip's 32 KB window finds
// their repeats. wasm-opt can sort functions by name, so each is given its rank as a name.

import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { SECTION, functionBodies, importedFunctions, leb, name, sized } from "./wasm-bytes.js";

const FUNCTION_NAMES = 1;
/** Functions are compared by the sequences of so many bytes that they share. */
const SEQUENCE_BYTES = 6;
/** A sequence in more functions than this is near any of them anyway. */
const MOST_USERS = 200;
/** A function's pull on the next ones fades over about so many bytes. */
const FADING_BYTES = 6000;

/**
 * Each function's rank. The next is always the one that shares most, for its length, with the last few.
 * @param {Buffer[]} bodies
 */
function ranks(bodies) {
  /** @type {Map<number, number[]>} */
  const users = new Map();
  const sharers = bodies.map((body, index) => {
    const starts = { length: Math.max(0, body.length - SEQUENCE_BYTES + 1) };
    const sequences = new Set(Array.from(starts, (_, at) => body.readUIntBE(at, SEQUENCE_BYTES)));
    return [...sequences].map((sequence) => {
      const list = users.get(sequence) ?? [];
      users.set(sequence, list);
      list.push(index);
      return list;
    });
  });
  const [pull, rank] = [bodies.map(() => 0), bodies.map(() => -1)];
  for (let place = 0; place < bodies.length; place++) {
    let [next, most] = [0, -1];
    pull.forEach((value, index) => {
      const share = value / (bodies[index].length + 30);
      if (rank[index] < 0 && share > most) [next, most] = [index, share];
    });
    rank[next] = place;
    const fading = Math.exp(-bodies[next].length / FADING_BYTES);
    pull.forEach((_, index) => (pull[index] *= fading));
    for (const list of sharers[next].filter((list) => list.length <= MOST_USERS)) {
      for (const index of list) pull[index] += 1 / Math.sqrt(list.length);
    }
  }
  return rank;
}

/**
 * The module with only the order of its functions changed.
 * @param {Buffer} module
 */
export function reorderFunctions(module) {
  const first = importedFunctions(module);
  const names = ranks(functionBodies(module).map(({ bytes }) => bytes)).map((rank, index) =>
    leb(first + index).concat(name(String(rank).padStart(7, "0"))),
  );
  const list = sized(leb(names.length).concat(names.flat()));
  const section = [SECTION.custom].concat(sized(name("name").concat(FUNCTION_NAMES, list)));
  const folder = mkdtempSync(join(tmpdir(), "evoscope-"));
  try {
    const path = join(folder, "module.wasm");
    writeFileSync(path, Buffer.concat([module, Buffer.from(section)]));
    execFileSync("wasm-opt", [path, "--reorder-functions-by-name", "-o", path]);
    return readFileSync(path);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
