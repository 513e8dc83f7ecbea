// CodeMirror on one of the code's files.

import { defaultKeymap, history, historyKeymap, indentWithTab } from "@codemirror/commands";
import { pythonLanguage } from "@codemirror/lang-python";
import { bracketMatching, indentUnit, syntaxHighlighting } from "@codemirror/language";
import { EditorState, StateEffect, StateField } from "@codemirror/state";
import {
  Decoration,
  EditorView,
  highlightSpecialChars,
  keymap,
  lineNumbers,
} from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";

/** @type {import("@codemirror/state").StateEffectType<number | undefined>} */
const markLine = StateEffect.define();
const FAILED = Decoration.line({ class: "cm-failed-line" });

/** The line of the last error, until the text changes. */
const failedLine = StateField.define({
  create: () => Decoration.none,
  update(marks, { effects, docChanged, state: { doc } }) {
    const effect = effects.find((it) => it.is(markLine));
    if (!effect) return docChanged ? Decoration.none : marks;
    const line = effect.value && doc.line(Math.min(effect.value, doc.lines));
    return line ? Decoration.set(FAILED.range(line.from)) : Decoration.none;
  },
  provide: (field) => EditorView.decorations.from(field),
});

export class Editor {
  #view;
  #extensions;

  /**
   * @param {HTMLElement} parent
   * @param {{onEdit: (text: string) => void, onRun: () => void, allows: (length: number) => boolean}} owner
   */
  constructor(parent, { onEdit, onRun, allows }) {
    const run = () => (onRun(), true);
    this.#extensions = [
      pythonLanguage,
      syntaxHighlighting(classHighlighter),
      lineNumbers(),
      highlightSpecialChars({ addSpecialChars: /\u00a0/ }),
      bracketMatching(),
      history(),
      failedLine,
      indentUnit.of("    "),
      keymap.of([{ key: "Mod-Enter", run }, ...defaultKeymap, ...historyKeymap, indentWithTab]),
      EditorView.contentAttributes.of({
        "aria-label": "Your optimiser",
        "aria-description": "Ctrl+Enter runs it. Escape and then Tab leaves the editor.",
        tabindex: "0",
      }),
      EditorView.clipboardInputFilter.of((text) => text.replaceAll("\u00a0", " ")),
      // The view opens a dropped file; CodeMirror would paste it.
      EditorView.domEventHandlers({ drop: (event) => Boolean(event.dataTransfer?.files.length) }),
      EditorState.changeFilter.of(({ docChanged, newDoc }) => !docChanged || allows(newDoc.length)),
      EditorView.updateListener.of(
        ({ docChanged, state }) => docChanged && onEdit(state.doc.toString()),
      ),
    ];
    this.#view = new EditorView({ parent, extensions: this.#extensions });
  }

  /** @param {string} doc */
  show(doc) {
    this.#view.setState(EditorState.create({ doc, extensions: this.#extensions }));
  }

  /** @param {number} [line] from 1; without one, the mark goes */
  mark(line) {
    const { doc } = this.#view.state;
    const place = line && doc.line(Math.min(line, doc.lines)).from;
    const scroll = line ? [EditorView.scrollIntoView(Number(place), { yMargin: 40 })] : [];
    this.#view.dispatch({ effects: [markLine.of(line), ...scroll] });
  }

  destroy() {
    this.#view.destroy();
  }
}
