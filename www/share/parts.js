// The presets and tick boxes that choose an embed's parts.

import { element } from "./element.js";
import { NONE, Selection } from "./selection.js";

/** @typedef {import("wasm-glue").Part} Part */

/** The parts that hold a view's switches: the modules, or the atomic operators. */
const SWITCHES = ["switches", "operators"];

/**
 * @param {string} tag
 * @param {object} properties
 * @param {(Node | string)[]} children
 * @returns {any}
 */
function create(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/**
 * @param {Part[]} parts
 * @param {URLSearchParams} given
 * @param {() => void} changed
 * @returns {() => import("./selection.js").Spelling} the choice as it then stands
 */
export function offerParts(parts, given, changed) {
  const selection = new Selection(parts, {
    show: given.get("show") ?? "",
    hide: given.get("hide") ?? "",
  });
  /** @type {Map<Part, HTMLInputElement>} */
  const boxes = new Map();

  /** @param {Part} part */
  function row(part) {
    const box = create("input", { type: "checkbox", name: "part", value: part.name });
    box.onchange = () => choose(() => selection.set(part, box.checked));
    boxes.set(part, box);
    return create("label", { className: "share-choice", title: part.name }, box, part.label);
  }

  const modules = parts.find(({ name }) => name === "switches");

  /**
   * The single parts within one, and then those that hold others.
   * @param {Part} [outer]
   * @returns {HTMLElement}
   */
  function list(outer) {
    const inner = selection.childrenOf(outer).filter((part) => part !== modules);
    if (!outer || outer !== modules) inner.sort((a, b) => a.label.localeCompare(b.label));
    const isSingle = (/** @type {Part} */ part) => selection.childrenOf(part).length === 0;
    const rows = [
      ...inner.filter(isSingle).map(row),
      ...inner.filter((it) => !isSingle(it)).map(group),
    ];
    return create("div", { className: "share-parts" }, ...rows);
  }

  /** @param {Part} part */
  const group = (part) => create("div", { className: "share-group" }, row(part), list(part));

  if (modules) element("modules").append(group(modules));
  element("parts").append(list());

  const switches = SWITCHES.find((name) => parts.some((part) => part.name === name));
  const presets = [
    ["Picture only", NONE],
    ...(switches ? [["Switches", switches]] : []),
    ["Everything", ""],
  ];
  for (const [label, show] of presets) {
    const onclick = () => choose(() => selection.read({ show, hide: "" }));
    element("presets").append(create("button", { type: "button", value: show, onclick }, label));
  }

  function render() {
    const { show, hide } = selection.spell();
    for (const [part, box] of boxes) {
      const share = selection.share(part);
      // `hide=seed` takes the New seed button with it.
      box.disabled = part.name === "new-seed" && hide.split(",").includes("seed");
      box.checked = share === "all" && !box.disabled;
      box.indeterminate = share === "some";
    }
    for (const button of element("presets").children) {
      button.setAttribute("aria-pressed", !hide && button.value === show);
    }
  }

  /** @param {() => void} change */
  function choose(change) {
    change();
    render();
    changed();
  }

  render();
  return () => selection.spell();
}
