// What the code prints: all of a short text, and the start and the end of a long one.

const KEPT = 10_000;

export class Output {
  #start = "";
  #end = "";
  #length = 0;

  /** @param {string} text */
  write(text) {
    const room = KEPT - this.#start.length;
    this.#start += text.slice(0, room);
    this.#end += text.slice(room).slice(-KEPT);
    if (this.#end.length > 2 * KEPT) this.#end = this.#end.slice(-KEPT);
    this.#length += text.length;
  }

  toString() {
    const omitted = this.#length - 2 * KEPT;
    const gap = omitted > 0 ? `\n… ${omitted.toLocaleString("en")} characters left out …\n` : "";
    return this.#start + gap + this.#end.slice(-KEPT);
  }
}
