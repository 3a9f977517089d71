// What a run shows on the text of the rules.

/** @import * as Monaco from "monaco-editor" */
/** @import { Item, Step, TextRange } from "./api.js" */
import { monaco, rangeIn, verbatim } from "./monaco.js";

/** @typedef {Monaco.editor.IModelDeltaDecoration} Decoration */
/** @typedef {{ range: TextRange, values: string[] }} Piece */

const maxHoverValues = 8;

/**
 * @param {Monaco.editor.ITextModel} model
 * @param {Item} item
 * @returns {Decoration[]}
 */
export function annotate(model, { steps, stoppedBy, failures, outcome }) {
  const pieces = gather(steps);

  // Where labels meet, that of the part comes before that of the whole.
  const conditions = pieces
    .filter(({ values }) => values.some(isTruth))
    .filter((piece, _, all) => !all.some((outer) => negates(model, outer, piece)))
    .sort((one, other) => one.range.length - other.range.length);
  const stop = stoppedBy && rangeIn(model, stoppedBy);
  return [
    ...pieces.map((piece) => ({
      range: rangeIn(model, piece.range),
      options: { hoverMessage: describe(model, piece) },
    })),
    ...conditions.flatMap((condition) => label(model, condition, conditions)),
    ...failures.flatMap(({ range, severity, message }) => range ? [{
      range: rangeIn(model, range),
      options: { inlineClassName: `fails-${severity}`, hoverMessage: verbatim(message) },
    }] : []),
    ...(stop ? [{
      range: stop.collapseToStart(),
      options: { isWholeLine: true, className: `stop ${outcome}`, firstLineDecorationClassName: `mark ${outcome}` },
    }] : []),
  ];
}

/** @param {string | null | undefined} value */
export function isTruth(value) {
  return value === "true" || value === "false";
}

/** Each piece of the text with all that it gave. A piece in a loop gives many values. @param {Step[]} steps */
function gather(steps) {
  /** @type {Map<string, Piece>} */
  const pieces = new Map();
  for (const { range, value } of steps) {
    const key = `${range.start}+${range.length}`;
    if (value !== null) {
      pieces.set(key, { range, values: [...(pieces.get(key)?.values ?? []), value] });
    }
  }
  return [...pieces.values()];
}

/**
 * Labels the simple conditions, and the whole ones that they make up. One in between gets a label only after a bracket
 * of its own, where that cannot pass for the value of something else.
 * @param {Monaco.editor.ITextModel} model
 * @param {Piece} condition
 * @param {Piece[]} all
 * @returns {Decoration[]}
 */
function label(model, condition, all) {
  const isSimple = !all.some((other) => holds(condition, other));
  const isWhole = !all.some((other) => holds(other, condition));
  const sharesEnd = all.some((other) => other !== condition && endOf(other) === endOf(condition));
  const closesPart = all.some((part) => holds(condition, part)
    && /^[\s)}]+$/.test(textBetween(model, endOf(part), endOf(condition))));
  if (!isSimple && !isWhole && (sharesEnd || !closesPart)) {
    return [];
  }

  const range = rangeIn(model, condition.range);
  const verdicts = [...new Set(condition.values.filter(isTruth))];
  const chips = verdicts.map((verdict) => {
    const times = condition.values.filter((value) => value === verdict).length;
    const content = `${isSimple ? "" : "⇒ "}${verdict}${verdicts.length > 1 ? ` ×${times}` : ""}`;
    return {
      range: range.collapseToEnd(),
      options: {
        showIfCollapsed: true,
        after: {
          content: ` ${content} `.replaceAll(" ", "\u00a0"),
          inlineClassName: `verdict is-${verdict}${isSimple ? "" : " whole"}`,
          inlineClassNameAffectsLetterSpacing: true,
          cursorStops: monaco.editor.InjectedTextCursorStops.Left,
        },
      },
    };
  });
  const tint = { range, options: { className: `tint is-${verdicts.length === 1 ? verdicts[0] : "mixed"}` } };
  return isSimple ? [tint, ...chips] : chips;
}

/**
 * A label after "not x" would be read as the value of all that, so x alone gets none.
 * @param {Monaco.editor.ITextModel} model
 * @param {Piece} outer
 * @param {Piece} inner
 */
function negates(model, outer, inner) {
  return holds(outer, inner) && endOf(outer) === endOf(inner)
    && /^(?:not|!)\s*$/.test(textBetween(model, outer.range.start, inner.range.start));
}

/** @param {Monaco.editor.ITextModel} model @param {number} start @param {number} end */
function textBetween(model, start, end) {
  return model.getValueInRange(rangeIn(model, { start, length: end - start }));
}

/** @param {Piece} outer @param {Piece} inner */
function holds(outer, inner) {
  return outer !== inner && outer.range.start <= inner.range.start && endOf(inner) <= endOf(outer);
}

/** @param {Piece} piece */
function endOf({ range }) {
  return range.start + range.length;
}

/** @param {Monaco.editor.ITextModel} model @param {Piece} piece */
function describe(model, { range, values }) {
  const text = model.getValueInRange(rangeIn(model, range)).replace(/\s+/g, " ");
  const shown = values.length > maxHoverValues ? [...values.slice(0, maxHoverValues), "…"] : values;
  return verbatim(`${text.length > 60 ? `${text.slice(0, 60)}…` : text}  ⇒  ${shown.join(", ")}`);
}
