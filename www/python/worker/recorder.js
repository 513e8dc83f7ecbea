// Writes down the points of a watched run. crates/engine/src/algorithms/code/recording.rs has the
// format.

const [FURTHER_POINT, FIRST_POINT, DISTRIBUTION] = [0, 1, 2];

export class Recorder {
  #numbers = new Float64Array(1024);
  #length = 0;
  #room;
  /** Whether single points join the generation before them, and whether the next begins one. */
  #isGrouping = false;
  #isFirst = true;
  isFull = false;

  /** @param {number} room how many numbers it may take in all */
  constructor(room) {
    this.#room = room;
  }

  /** @param {Float64Array} x */
  point(x) {
    this.#add(this.#isFirst || !this.#isGrouping ? FIRST_POINT : FURTHER_POINT, x);
    this.#isFirst = false;
  }

  /**
   * @param {Float64Array} numbers a mean, and then a covariance
   * @param {number} dim
   */
  distribution(numbers, dim) {
    this.#add(DISTRIBUTION, Float64Array.from([numbers.length - dim, ...numbers]));
    this.beginGeneration();
  }

  beginGeneration() {
    this.#isFirst = this.#isGrouping = true;
  }

  endGeneration() {
    this.#isGrouping = false;
  }

  /** The numbers since the last call. */
  take() {
    const numbers = this.#numbers.slice(0, this.#length);
    this.#length = 0;
    return numbers;
  }

  /**
   * @param {number} kind
   * @param {Float64Array} numbers
   */
  #add(kind, numbers) {
    this.#room -= 1 + numbers.length;
    this.isFull ||= this.#room < 0;
    if (this.isFull) return;
    const length = this.#length + 1 + numbers.length;
    if (length > this.#numbers.length) {
      const earlier = this.#numbers;
      this.#numbers = new Float64Array(2 * length);
      this.#numbers.set(earlier);
    }
    this.#numbers[this.#length] = kind;
    this.#numbers.set(numbers, this.#length + 1);
    this.#length = length;
  }
}
