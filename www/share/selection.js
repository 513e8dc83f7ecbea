// Which parts of a view an embed keeps, and their spelling as `show` and `hide`. It follows the
// rules by which src/widgets/part.rs reads those settings.

/** @typedef {import("wasm-glue").Part} Part */
/** @typedef {{show: string, hide: string}} Spelling */

/** These are nothing but the parts in them. */
const GROUPS = ["controls", "charts", "more", "newer-modules", "switches"];

/** As `show`, it keeps no control. */
export const NONE = "none";

/** @param {string} text */
const namesIn = (text) => text.split(",").filter(Boolean);

/**
 * The view's parts, and those that only the link names, such as a control of another function.
 * @param {Part[]} parts
 * @param {Spelling} given
 * @returns {Part[]}
 */
function withUnlisted(parts, { show, hide }) {
  const listed = new Set([NONE, ...parts.map((part) => part.name)]);
  const unlisted = [...new Set(namesIn(`${hide},${show}`))].filter((name) => !listed.has(name));
  const toPart = (/** @type {string} */ name) => ({
    name,
    label: name[0].toUpperCase() + name.slice(1).replaceAll("-", " "),
    stays: namesIn(hide).includes(name),
  });
  return [...parts, ...unlisted.map(toPart)];
}

export class Selection {
  /** @type {Set<Part>} */
  #chosen = new Set();
  /** Whether it lists what to keep, with `show`, or only what to leave out. */
  #usesShow = false;

  /**
   * @param {Part[]} parts
   * @param {Spelling} given
   */
  constructor(parts, given) {
    this.parts = withUnlisted(parts, given);
    this.read(given);
  }

  /** @param {Part} [part] without one, the outermost parts */
  childrenOf(part) {
    return this.parts.filter((child) => this.#parentOf(child) === part);
  }

  /** @param {Part} part */
  #parentOf(part) {
    return this.parts.find(({ name }) => name === part.within && name !== part.name);
  }

  /** @param {Spelling} spelling */
  read({ show, hide }) {
    const [shown, hidden] = [namesIn(show), namesIn(hide)];
    this.#usesShow = shown.length > 0;
    this.#chosen.clear();
    /** @type {(part: Part, isInKept: boolean) => void} */
    const visit = (part, isInKept) => {
      const isKept = isInKept || shown.includes(part.name);
      if (hidden.includes(part.name) || !(isKept || part.stays)) return;
      if (isKept || !GROUPS.includes(part.name)) this.#chosen.add(part);
      this.childrenOf(part).forEach((child) => visit(child, isKept));
    };
    this.childrenOf().forEach((part) => visit(part, !this.#usesShow));
  }

  /**
   * How much of a part the embed has; only a group can have some.
   * @param {Part} part
   * @returns {"all" | "some" | "none"}
   */
  share(part) {
    const children = GROUPS.includes(part.name) ? this.childrenOf(part) : [];
    if (children.length === 0) return this.#chosen.has(part) ? "all" : "none";
    const shares = new Set(children.map((child) => this.share(child)));
    return shares.size > 1 ? "some" : [...shares][0];
  }

  /**
   * @param {Part} part
   * @param {boolean} isChosen
   */
  set(part, isChosen) {
    /** @param {Part} inner */
    const visit = (inner) => {
      if (isChosen) this.#chosen.add(inner);
      else this.#chosen.delete(inner);
      // Under `show`, the transport bar or the legend comes back without its controls.
      const isPicture = inner.stays && !GROUPS.includes(inner.name);
      const comesBare = isChosen && this.#usesShow && isPicture;
      const children = this.childrenOf(inner).filter((child) => !comesBare || child.stays);
      children.forEach(visit);
    };
    visit(part);
    for (let outer = this.#parentOf(part); isChosen && outer; outer = this.#parentOf(outer)) {
      this.#chosen.add(outer);
    }
  }

  /**
   * A group's name stands for all that is in it, which keeps the link short.
   * @returns {Spelling}
   */
  spell() {
    const [shown, hidden] = /** @type {string[][]} */ ([[], []]);
    /** @type {(part: Part, isInKept: boolean) => void} */
    const visit = (part, isInKept) => {
      const [share, isGroup] = [this.share(part), GROUPS.includes(part.name)];
      if (share === "none") {
        if (!isInKept && (isGroup || !part.stays)) return;
        hidden.push(part.name);
        // `hide=more` alone spares some of its controls.
        if (part.name !== "more") return;
      }
      const isNamed = !isInKept && share === "all" && (isGroup || !part.stays);
      if (isNamed) shown.push(part.name);
      this.childrenOf(part).forEach((child) => visit(child, isInKept || isNamed));
    };
    this.childrenOf().forEach((part) => visit(part, !this.#usesShow));
    return { show: this.#usesShow ? shown.join(",") || NONE : "", hide: hidden.join(",") };
  }
}
