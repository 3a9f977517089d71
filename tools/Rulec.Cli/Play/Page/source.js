/** @import { TextRange } from "./api.js" */
import { button } from "./dom.js";

/** The text of the rules as it was when an answer was asked for. The ranges in that answer refer to it. */
export class Source {
  #text;
  #goTo;

  /** @param {string} text @param {(range: TextRange) => void} goTo */
  constructor(text, goTo) {
    this.#text = text;
    this.#goTo = goTo;
  }

  /** @param {TextRange} range */
  lineOf({ start }) {
    let line = 1;
    for (let at = this.#text.indexOf("\n"); at >= 0 && at < start; at = this.#text.indexOf("\n", at + 1)) {
      line++;
    }
    return line;
  }

  /** The start of a range's text, on one line. @param {TextRange} range */
  excerptOf({ start, length }) {
    return this.#text.slice(start, start + Math.min(length, 400)).replace(/\s*\n\s*/g, " ");
  }

  /** A button that selects a range in the editor. @param {TextRange} range */
  linkTo(range) {
    return button("link", () => this.#goTo(range), `line ${this.lineOf(range)}`);
  }
}
