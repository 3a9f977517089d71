/** @import * as Monaco from "monaco-editor" */
/** @import { TextRange } from "./api.js" */

/** @type {typeof Monaco} */
export const monaco = Reflect.get(globalThis, "monaco");

/**
 * @param {Monaco.editor.ITextModel} model
 * @param {TextRange} range
 */
export function rangeIn(model, { start, length }) {
  return monaco.Range.fromPositions(model.getPositionAt(start), model.getPositionAt(start + length));
}

/** Markdown that shows a text as it is, whatever is in it. @param {string} text */
export function verbatim(text) {
  return { value: text.replace(/^/gm, "    ") };
}
