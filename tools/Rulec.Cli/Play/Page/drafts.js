/** @import { Question, Start } from "./api.js" */
import { languageOfInput, languageOfRules } from "./colours.js";
import { monaco } from "./monaco.js";

/** What the user has made of a file or an example. It outlasts a look at another, and a reload of the tab. */
export class Draft {
  /** @param {Start} start @param {number} index */
  constructor(start, index) {
    this.start = start;
    this.index = index;
    const { rules, input } = this.#recall() ?? start;
    const uri = monaco.Uri.from({ scheme: "rules", path: `/${index}` });
    this.rules = monaco.editor.createModel(rules, languageOfRules(start, rules), uri);
    this.input = monaco.editor.createModel(input, languageOfInput(start));

    // The server's offsets count one character for a line break.
    this.rules.setEOL(monaco.editor.EndOfLineSequence.LF);
    this.input.setEOL(monaco.editor.EndOfLineSequence.LF);
  }

  get isEdited() {
    return this.rules.getValue() !== this.start.rules || this.input.getValue() !== this.start.input;
  }

  /** @returns {Question} */
  get question() {
    return { start: this.index, rules: this.rules.getValue(), input: this.input.getValue() };
  }

  /** Goes back to the first texts, in a way that can be undone. */
  reset() {
    for (const part of /** @type {const} */ (["rules", "input"])) {
      const edit = { range: this[part].getFullModelRange(), text: this.start[part] };
      this[part].pushStackElement();
      this[part].pushEditOperations(null, [edit], () => null);
    }
  }

  /** Call this after each change. */
  settle() {
    monaco.editor.setModelLanguage(this.rules, languageOfRules(this.start, this.rules.getValue()));
    try {
      sessionStorage.removeItem(this.#key);
      if (this.isEdited) {
        sessionStorage.setItem(this.#key, JSON.stringify({ ...this.question, origin: this.#origin }));
      }
    } catch {
      // The storage is full or forbidden, so the draft lasts only as long as the page.
    }
  }

  get #key() {
    return `draft ${this.index}`;
  }

  // A later server on the same port may have been given other files.
  get #origin() {
    return [this.start.rules, this.start.inputName, this.start.input.length].join("\n");
  }

  /** @returns {{ rules: string, input: string } | null} */
  #recall() {
    try {
      const saved = JSON.parse(sessionStorage.getItem(this.#key) ?? "null");
      return saved?.origin === this.#origin ? saved : null;
    } catch {
      return null;
    }
  }
}
