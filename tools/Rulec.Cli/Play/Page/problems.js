/** @import { Note, Problem, Severity } from "./api.js" */
/** @import { Source } from "./source.js" */
import { button, byId, make } from "./dom.js";

/**
 * Lists what is wrong with the rules, and then with the input.
 * @param {Problem[]} problems
 * @param {Note[]} notes
 * @param {Source} source
 * @param {(line: number) => void} goToInput
 */
export function listProblems(problems, notes, source, goToInput) {
  show([
    ...problems.map(({ severity, range, message, help }) =>
      row(severity, source.linkTo(range), make("span", "", message, help && make("span", "help", help)))),
    ...notes.map(({ severity, line, message }) => row(severity,
      line > 0 && button("link", () => goToInput(line), `input line ${line}`), make("span", "", message))),
  ]);
}

/** Says why there is no answer. @param {string} reason */
export function showRefusal(reason) {
  show([row("Error", false, make("span", "", reason))]);
}

/** @param {Severity} severity @param {HTMLElement | false} link @param {HTMLElement} text */
function row(severity, link, text) {
  return make("li", severity, make("span", `badge ${severity}`, severity.toLowerCase()), link, text);
}

/** @param {HTMLElement[]} rows */
function show(rows) {
  byId("problems").replaceChildren(...rows);
  byId("problems").hidden = rows.length === 0;
}
