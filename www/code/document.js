// The code on screen. It follows the link, and each edit goes to a draft and back into the link.

import { digest, drafts, forget, keep, thin } from "./drafts.js";
import { Editor } from "./editor.js";
import { lengthOf, MOST_CHARACTERS, pack, TOO_LONG } from "./packing.js";
import { filesOf, settingOf } from "./setting.js";

/** @typedef {import("./request").SourceFile} SourceFile */
/** @typedef {import("./drafts.js").Draft} Draft */

/** The address is less than a second behind the keys, so this many versions cover it. */
const VERSIONS_KEPT = 40;
const RELOAD_MS = 15_000;

const [navigation] = /** @type {PerformanceNavigationTiming[]} */ (
  performance.getEntriesByType("navigation")
);
let followsReload = navigation?.type === "reload";

/**
 * A draft of these files, which the user has written or opened.
 * @param {SourceFile[]} files
 * @param {string} from the `code` setting before
 * @param {Draft} [last] the draft that they are the next version of
 */
export function write(files, from, last) {
  if (!last) thin();
  const draft = {
    id: last?.id ?? Date.now().toString(36) + Math.random().toString(36).slice(2, 6),
    code: pack(files),
    origin: last?.origin ?? digest(from),
    earlier: [digest(from), ...(last?.earlier ?? [])].slice(0, VERSIONS_KEPT),
    changed: Date.now(),
  };
  keep(draft);
  drafts()
    .filter((it) => it.code === draft.code && it.id !== draft.id)
    .forEach(forget);
  return draft;
}

export class CodeDocument {
  #editor;
  #onChange;
  #code = "";
  /** @type {SourceFile[]} */
  #files = [];
  #index = 0;
  /** @type {Draft | undefined} */
  #draft;

  /**
   * @param {HTMLElement} parent
   * @param {(code: string) => void} onChange
   * @param {() => void} onRun
   * @param {(reason: string) => void} onRefusal
   */
  constructor(parent, onChange, onRun, onRefusal) {
    this.#onChange = onChange;
    const allows = (/** @type {number} */ length) => {
      const fits =
        lengthOf(this.#files) - this.#files[this.#index][1].length + length <= MOST_CHARACTERS;
      if (!fits) onRefusal(TOO_LONG);
      return fits;
    };
    this.#editor = new Editor(parent, { onEdit: (text) => this.#edit(text), onRun, allows });
  }

  /**
   * Shows one file of what the link holds.
   * @param {string} code
   * @param {number} index
   * @returns {string | undefined} the user's own code, where this has just taken its place or is
   *   what it once began as; "" where there is none, and nothing if the code is the same as before
   */
  show(code, index) {
    const isNew = code !== this.#code;
    const replaced = this.#draft;
    if (isNew) this.#take(code);
    const shown = Math.min(index, this.#files.length - 1);
    if (isNew || shown !== this.#index) this.#editor.show(this.#files[shown][1]);
    this.#index = shown;
    if (!isNew) return undefined;

    const isAhead = (/** @type {Draft} */ it) =>
      Date.now() - it.changed < RELOAD_MS && it.earlier.includes(digest(code));
    const ahead = followsReload && !this.#draft && drafts().find(isAhead);
    followsReload = false;
    if (ahead) this.#onChange(settingOf(ahead));
    const own = replaced ?? drafts().find((it) => !this.#draft && it.origin === digest(code));
    return own && !ahead ? settingOf(own) : "";
  }

  /** @param {number} [line] */
  mark(line) {
    this.#editor.mark(line);
  }

  destroy() {
    this.#editor.destroy();
  }

  /** @param {string} code */
  #take(code) {
    [this.#code, this.#draft] = [code, drafts().find((draft) => settingOf(draft) === code)];
    try {
      this.#files = filesOf(code);
    } catch {
      // The view says what is wrong.
      this.#files = filesOf("# Type your optimiser here.");
    }
  }

  /** @param {string} text */
  #edit(text) {
    this.#files[this.#index][1] = text;
    // Another tab may have gone on with this draft, and then keeps it.
    const last = drafts().find(
      ({ id, code }) => id === this.#draft?.id && code === this.#draft.code,
    );
    this.#draft = write(this.#files, this.#code, last);
    this.#code = settingOf(this.#draft);
    this.#onChange(this.#code);
  }
}
