// Caps on the memory that the user's code can take: Python's own, and that of the files it writes.

export const MEGABYTES = 256;
const PAGE_BYTES = 65_536;
const DISK_BYTES = 64e6;
/** What a file or a folder is charged for being there. */
const NODE_BYTES = 4096;
/** ENOSPC, as Emscripten numbers it. */
const NO_SPACE = 51;

/** Python then raises MemoryError. */
export function capMemory() {
  const { grow } = WebAssembly.Memory.prototype;
  Object.defineProperty(WebAssembly.Memory.prototype, "grow", {
    /**
     * @this {WebAssembly.Memory}
     * @param {number} pages
     */
    value(pages) {
      if (this.buffer.byteLength + pages * PAGE_BYTES > MEGABYTES * 1e6) throw new RangeError();
      return grow.call(this, pages);
    },
    writable: false,
    configurable: false,
  });
}

/** @type {number | undefined} the bytes that this run has added to files */
let written;

/**
 * Gives the next run room for its files. Writing more raises OSError.
 * @param {any} FS Emscripten's file system
 */
export function renewDisk(FS) {
  const { MEMFS } = FS.filesystems;
  /** @type {(name: string, cost: (...given: any[]) => number) => void} */
  const charge = (name, cost) => {
    const usual = MEMFS[name];
    MEMFS[name] = (/** @type {unknown[]} */ ...given) => {
      const total = Number(written) + Math.max(0, cost(...given));
      if (total > DISK_BYTES) throw new FS.ErrnoError(NO_SPACE);
      written = total;
      return usual(...given);
    };
  };
  if (written === undefined) {
    charge("createNode", () => NODE_BYTES);
    charge("resizeFileStorage", (node, size) => size - node.usedBytes);
    // A first write copies its bytes without asking for storage.
    const { stream } = MEMFS.ops_table.file;
    MEMFS.write = stream.write;
    charge("write", ({ node }, _, __, length, position) => position + length - node.usedBytes);
    stream.write = MEMFS.write;
  }
  written = 0;
}

/** Whether a run has written so much that what it left outside its folder would matter. */
export const hasFilledDisk = () => Number(written) > DISK_BYTES / 64;
