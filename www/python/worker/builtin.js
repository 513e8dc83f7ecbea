// Functions of a point that Python calls as it calls its own built-in ones. Pyodide's usual way to
// call JavaScript, with the checks of the point in Python, takes twice as long.

/** @typedef {(x: Float64Array) => number | undefined} Evaluate */

/** Where NumPy 2's PyArrayObject has its fields, in words of 32 bits. */
const [TYPE, DATA, AXES, SHAPE, STRIDES, DTYPE] = [1, 2, 3, 4, 5, 7];
/** CPython's flag for a function of one argument. */
const METH_O = 8;

export class Builtins {
  #module;
  #definition;
  /** @type {Map<number, {x: Float64Array, evaluate: Evaluate}>} by the address of each one's array */
  #functions = new Map();

  /** @param {any} module Emscripten's, with CPython's C interface */
  constructor(module) {
    this.#module = module;
    const name = module.stringToNewUTF8("evaluate");
    const call = module.addFunction(this.#call.bind(this), "iii");
    this.#definition = module._malloc(16);
    module.HEAPU32.set([name, call, METH_O, 0], this.#definition / 4);
  }

  /**
   * Appends one to a Python list. It takes only an array of the same kind as `last`, which it copies
   * there, and gives None for anything else.
   * @param {number} list its address, as Python's `id` gives it
   * @param {number} last likewise: a vector of floats
   * @param {number} dim
   * @param {Evaluate} evaluate
   */
  add(list, last, dim, evaluate) {
    this.#functions.set(last, { x: new Float64Array(dim), evaluate });
    const builtin = this.#module._PyCFunction_NewEx(this.#definition, last, 0);
    this.#module._PyList_Append(list, builtin);
    this.#module._Py_DecRef(builtin);
  }

  /** @param {number} last */
  remove(last) {
    this.#functions.delete(last);
  }

  /**
   * @param {number} last
   * @param {number} given
   */
  #call(last, given) {
    const { HEAPU32: words, HEAPF64: floats, __Py_NoneStruct: none } = this.#module;
    const [own, other, known] = [last / 4, given / 4, this.#functions.get(last)];
    const isAlike =
      known &&
      words[other + TYPE] === words[own + TYPE] &&
      words[other + DTYPE] === words[own + DTYPE] &&
      words[other + AXES] === 1 &&
      words[words[other + SHAPE] / 4] === known.x.length &&
      words[words[other + STRIDES] / 4] === 8 &&
      words[other + DATA] % 8 === 0;
    if (!isAlike) return none;
    const { x, evaluate } = known;
    const [from, to] = [words[other + DATA] / 8, words[own + DATA] / 8];
    for (let index = 0; index < x.length; index++)
      floats[to + index] = x[index] = floats[from + index];
    const value = evaluate(x);
    return value === undefined ? none : this.#module._PyFloat_FromDouble(value);
  }
}
