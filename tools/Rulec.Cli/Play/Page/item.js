// What the list shows below the heading of an item.

/** @import { Change, Item } from "./api.js" */
/** @import { Source } from "./source.js" */
import { isTruth } from "./annotations.js";
import { make } from "./dom.js";
import { waterfall } from "./waterfall.js";

/** @param {Item} item @param {Source} source */
export function detailsOf({ stoppedBy, failures, diffs, spans, steps, outcome, isCut }, source) {
  const verdict = steps.findLast(({ range }) => range.start === stoppedBy?.start && range.length === stoppedBy.length);
  return [
    ...failures.map(({ range, severity, message }) => make("p", `reason ${severity}`,
      severity, ...(range ? [" at ", source.linkTo(range)] : []), make("span", "message", message))),
    stoppedBy && make("p", "reason",
      `${outcome} by `, source.linkTo(stoppedBy), make("code", "", source.excerptOf(stoppedBy)),
      isTruth(verdict?.value) && make("span", `verdict is-${verdict?.value}`, verdict?.value ?? null)),
    ...diffs.map((changes, index) => diff(changes, diffs.length > 1 ? `Result ${index + 1}` : null)),
    spans.length > 0 && waterfall(spans),
    isCut && make("p", "reason", "There is more to this item than the page shows."),
  ];
}

/** @param {Change[]} changes @param {string | null} title */
function diff(changes, title) {
  const rows = changes.flatMap(rowsOf);
  const heading = title && make("p", "diff-title", changes.length > 0 ? title : `${title} is unchanged`);
  return (rows.length > 0 || title !== null) && make("div", "diff", heading, ...rows);
}

/** A number that moves takes one row. Any other change takes one for each side. @param {Change} change */
function rowsOf({ path, before, after }) {
  if (before !== null && after !== null && [before, after].every((side) => /^-?\d/.test(side))) {
    return [row("div", "~", path, [make("del", "", before), " → ", make("ins", "", after)])];
  }
  return [
    before !== null && row("del", "−", path, stress(before, after)),
    after !== null && row("ins", "+", path, stress(after, before)),
  ];
}

/**
 * @param {"del" | "ins" | "div"} tag
 * @param {string} sign
 * @param {string} path
 * @param {(Node | string)[]} value
 */
function row(tag, sign, path, value) {
  return make(tag, "", make("span", "sign", sign), make("span", "path", path), make("span", "value", ...value));
}

/**
 * A value with the words marked in which it differs from the other side.
 * @param {string} text
 * @param {string | null} other
 */
function stress(text, other) {
  if (other === null) {
    return [text];
  }

  const [own, others] = [text, other].map((side) => side.match(/[\p{L}\p{N}.]+|./gsu) ?? []);
  const shorter = Math.min(own.length, others.length);
  let head = 0;
  while (head < shorter && own[head] === others[head]) {
    head++;
  }
  let tail = 0;
  while (head + tail < shorter && own.at(-1 - tail) === others.at(-1 - tail)) {
    tail++;
  }
  const end = own.length - tail;
  return [own.slice(0, head).join(""), make("mark", "", own.slice(head, end).join("")), own.slice(end).join("")];
}
