/** @import * as Monaco from "monaco-editor" */
/** @import { Item, Run, TextRange } from "./api.js" */
/** @import { Draft } from "./drafts.js" */
import { annotate, isTruth } from "./annotations.js";
import { byId } from "./dom.js";
import { monaco, rangeIn } from "./monaco.js";

/** @type {Monaco.editor.IStandaloneEditorConstructionOptions} */
const common = {
  model: null,
  automaticLayout: true,
  fontFamily: getComputedStyle(document.documentElement).getPropertyValue("--mono").replace(/\s+/g, " "),
  fontSize: 13,
  lineHeight: 22,
  padding: { top: 10, bottom: 10 },
  lineNumbersMinChars: 4,
  lineDecorationsWidth: 22,
  minimap: { enabled: false },
  folding: false,
  stickyScroll: { enabled: false },
  guides: { indentation: false },
  scrollBeyondLastLine: false,
  scrollbar: { alwaysConsumeMouseWheel: false, verticalScrollbarSize: 10, horizontalScrollbarSize: 10 },
  overviewRulerLanes: 0,
  overviewRulerBorder: false,
  renderLineHighlightOnlyWhenFocus: true,
  occurrencesHighlight: "off",
  wordWrap: "on",
  wrappingIndent: "indent",
  fixedOverflowWidgets: true,
  wordBasedSuggestions: "off",
  acceptSuggestionOnEnter: "smart",
  links: false,
  unusualLineTerminators: "off",
  tabSize: 2,

  // Tab goes on to the next control, so that the keyboard is never caught in an editor.
  tabFocusMode: true,
};

/** @type {Record<string, string>} */
const inputForms = {
  mtail: "Log lines",
  tql: "JSON events, or text for read_*",
  ottl: "OTLP/JSON requests",
  betrace: "OTLP/JSON traces",
};

/** The two editors, and what a run shows in them. */
export class Editors {
  rules = monaco.editor.create(byId("rules"), { ...common, ariaLabel: "Rules", placeholder: "Write a rule" });
  input = monaco.editor.create(byId("input"), { ...common, ariaLabel: "Input", quickSuggestions: false });

  #annotations = this.rules.createDecorationsCollection();
  #outcomes = this.input.createDecorationsCollection();
  #selection = this.input.createDecorationsCollection();

  /** @param {Draft} draft */
  open({ rules, input, start }) {
    const form = inputForms[start.dialect] ?? "JSON events";
    this.showRun(null);
    this.showItem(null);
    this.rules.setModel(rules);
    this.input.setModel(input);
    this.input.updateOptions({ placeholder: `Paste your input here: ${form}` });
    byId("rules-name").textContent = start.fileName;
    byId("input-name").textContent = start.inputName;
    byId("input-form").textContent = form;
    byId("notice").textContent = start.notice;
    byId("notice").hidden = !start.notice;
  }

  /** Marks the line of each item with its outcome, and the lines that could not be read. @param {Run | null} run */
  showRun(run) {
    const model = this.input.getModel();
    if (!model) {
      return;
    }

    const isOnLine = (/** @type {{ line: number }} */ { line }) => line > 0 && line <= model.getLineCount();
    this.#outcomes.set((run?.items ?? []).filter(isOnLine).map(({ line, outcome }) => ({
      range: new monaco.Range(line, 1, line, 1),
      options: { firstLineDecorationClassName: `mark ${outcome}` },
    })));
    monaco.editor.setModelMarkers(model, "rulec", (run?.notes ?? []).filter(isOnLine).map((note) => ({
      ...new monaco.Range(note.line, 1, note.line, model.getLineMaxColumn(note.line)),
      severity: monaco.MarkerSeverity[note.severity],
      message: note.message,
    })));
  }

  /** @param {Item | null} item */
  showItem(item) {
    const model = this.rules.getModel();
    this.#annotations.set(item && model ? annotate(model, item) : []);
    this.#selection.set(item?.line ? [{
      range: new monaco.Range(item.line, 1, item.line, 1),
      options: { isWholeLine: true, className: "shown-line" },
    }] : []);
    byId("shown-item").textContent = item?.steps.length ? `Values for ${item.name}` : "";
  }

  /** Brings an item into view, with the line that stopped it or else its first condition. @param {Item} item */
  revealItem({ line, stoppedBy, steps }) {
    const model = this.rules.getModel();
    const range = stoppedBy ?? (steps.find(({ value }) => isTruth(value)) ?? steps[0])?.range;
    if (line) {
      this.input.revealRangeNearTopIfOutsideViewport(new monaco.Range(line, 1, line, 1));
    }
    if (range && model) {
      this.rules.revealRangeInCenterIfOutsideViewport(rangeIn(model, range).collapseToEnd());
    }
  }

  /** @param {TextRange} range */
  goToRule(range) {
    const model = this.rules.getModel();
    if (model) {
      select(this.rules, rangeIn(model, range));
    }
  }

  /** @param {number} line */
  goToInput(line) {
    select(this.input, new monaco.Range(line, 1, line, 1));
  }
}

/** @param {Monaco.editor.ICodeEditor} editor @param {Monaco.Range} range */
function select(editor, range) {
  editor.setSelection(range);
  editor.revealRangeInCenterIfOutsideViewport(range);
  editor.getContainerDomNode().scrollIntoView({ block: "nearest" });
  editor.focus();
}
