/** @import { Answers, Item } from "./api.js" */
/** @import { Draft } from "./drafts.js" */
import { Latest } from "./api.js";
import { markProblems } from "./assist.js";
import { download, toast } from "./controls.js";
import { button, byId, emptyState, make } from "./dom.js";
import { Editors } from "./editors.js";
import { listProblems, showRefusal } from "./problems.js";
import { describe, Results } from "./results.js";
import { Source } from "./source.js";
import { speedReport } from "./speed.js";

const pauseMilliseconds = 150;

/** Keeps what the page shows in step with the draft that is open. */
export class Playground {
  #editors = new Editors();
  #results = new Results((item, wasPressed) => this.#showItem(item, wasPressed));
  #questions = { run: new Latest(), listing: new Latest(), measure: new Latest() };

  // A save is of the text as it was at the press, so later typing does not make it stale.
  #saves = new Latest();
  #view = "result";
  #pause = 0;

  /** Whether the result is of the text that the editors have now. */
  #isCurrent = false;

  /** Whether the user has yet to see a result of the draft, and has not begun to type. */
  #isNew = true;
  #draft;

  /** @param {Draft} draft */
  constructor(draft) {
    this.#draft = draft;
    this.#editors.rules.onDidChangeModelContent(() => this.#runSoon());
    this.#editors.input.onDidChangeModelContent(() => this.#runSoon());
    this.#editors.input.onDidChangeCursorPosition(({ position }) => {
      if (this.#isCurrent && this.#editors.input.hasTextFocus()) {
        this.#results.selectAt(position.lineNumber);
      }
    });
  }

  /** @param {Draft} draft */
  open(draft) {
    this.#draft.settle();
    this.#draft = draft;
    this.#isNew = true;
    this.#editors.open(draft);
    this.#results.clear();
    ["output", "tree", "il"].forEach((id) => byId(id).replaceChildren());
    document.title = `${draft.start.fileName} – Rulec Play`;
    this.#forget();
    this.#run();
  }

  /** @param {string} view */
  showView(view) {
    this.#view = view;
    if (this.#isCurrent && (view === "tree" || view === "il")) {
      const show = (/** @type {string} */ text) => byId(view).replaceChildren(text);
      this.#questions.listing.ask(view, this.#draft.question, show, show);
    }
  }

  reset() {
    this.#draft.reset();
    this.#editors.rules.focus();
  }

  measure() {
    const source = this.#source();
    const show = (/** @type {Node} */ content) => byId("speed").replaceChildren(content);
    byId("speed-tab").click();
    show(emptyState("Measuring…", "IL and the interpreter take turns on the input for a second or two."));
    this.#questions.measure.ask("measure", this.#draft.question,
      (speed) => show(speedReport(speed, source)),
      (reason) => show(emptyState("Nothing was measured", reason)));
  }

  save() {
    this.#saves.ask("save", this.#draft.question,
      ({ fileName, text, count, caveat }) => {
        download(fileName, text);
        toast(make("strong", "", count === 1 ? "Saved one case" : `Saved ${count} cases`),
          ...(caveat ? [make("span", "", caveat)] : []), make("code", "", `rulec test ${fileName}`));
      },
      (reason) => toast(make("strong", "", "Nothing was saved"), reason));
  }

  #source() {
    return new Source(this.#draft.rules.getValue(), (range) => this.#editors.goToRule(range));
  }

  /** Gives up on the answers about an earlier text. */
  #forget() {
    clearTimeout(this.#pause);
    Object.values(this.#questions).forEach((line) => line.cancel());
    this.#isCurrent = false;
    byId("result-pane").ariaBusy = "true";
    const advice = emptyState("How fast are these rules?", "Time them on the input, as IL and in the interpreter.");
    advice.append(button("button", () => this.measure(), "Measure now"));
    byId("speed").replaceChildren(advice);
  }

  #runSoon() {
    this.#isNew = false;
    this.#forget();
    this.#pause = setTimeout(() => this.#run(), pauseMilliseconds);
  }

  #run() {
    const source = this.#source();
    this.#draft.settle();
    byId("reset").hidden = !this.#draft.isEdited;
    this.#questions.run.ask("run", this.#draft.question,
      (result) => this.#showResult(result, source),
      (reason) => {
        showRefusal(reason);
        this.#finish(false, reason);
      });
  }

  /** @param {Answers["run"]} result @param {Source} source */
  #showResult({ problems, run }, source) {
    markProblems(this.#draft.rules, problems);
    listProblems(problems, run?.notes ?? [], source, (line) => this.#editors.goToInput(line));
    if (!run) {
      this.#finish(false, `The rules have errors: ${problems[0]?.message}`);
      return;
    }

    this.#finish(true, run.counts.map(({ outcome, count }) => describe(outcome, count)).join(", "));
    this.#editors.showRun(run);
    this.#results.show(run, source);
    byId("output").replaceChildren(run.output || emptyState("No output", "Nothing comes out of the rules."));
    this.showView(this.#view);
  }

  /** The last result stays, faded, while the rules have errors. @param {boolean} hasRun @param {string} summary */
  #finish(hasRun, summary) {
    this.#isCurrent = hasRun;
    byId("result-pane").ariaBusy = "false";
    byId("views").inert = byId("counts").inert = !hasRun;
    byId("status").textContent = summary;
    if (!hasRun) {
      this.#editors.showRun(null);
      this.#editors.showItem(null);
    }
  }

  /** @param {Item | null} item @param {boolean} wasPressed */
  #showItem(item, wasPressed) {
    if (!this.#isCurrent) {
      return;
    }

    this.#editors.showItem(item);
    if (item && (wasPressed || this.#isNew)) {
      this.#editors.revealItem(item);
    }
    this.#isNew = false;
  }
}
