/** @import { Item, Run } from "./api.js" */
/** @import { Source } from "./source.js" */
import { isTruth } from "./annotations.js";
import { button, byId, emptyState, formatNumber, make, steerWithArrows } from "./dom.js";
import { detailsOf } from "./item.js";
import { metricsTable } from "./metrics.js";

const maxIndent = 8;

/** The items of a run, one of which is selected. */
export class Results {
  /** @type {{ run: Run, source: Source } | null} */
  #shown = null;

  /** @type {Map<Item, HTMLElement>} */
  #rows = new Map();

  /** @type {Item | null} */
  #selected = null;

  /** The one outcome to list, if the user has chosen one. @type {string | null} */
  #only = null;

  #announce;

  /** @param {(item: Item | null, wasPressed: boolean) => void} announce Hears of each selection. */
  constructor(announce) {
    this.#announce = announce;
    steerWithArrows(byId("items"), ".heading", "ArrowUp", "ArrowDown");
  }

  clear() {
    this.#shown = this.#selected = this.#only = null;
    this.#rows.clear();
    ["items", "steps", "counts"].forEach((id) => byId(id).replaceChildren());
  }

  /** @param {Run} run @param {Source} source */
  show(run, source) {
    this.#shown = { run, source };
    this.#only = run.counts.some(({ outcome }) => outcome === this.#only) ? this.#only : null;
    byId("counts").replaceChildren(...run.counts.map(({ outcome, count }) => {
      const filter = button(`count ${outcome}`, () => this.#filter(outcome), describe(outcome, count));
      filter.dataset.outcome = outcome;
      return filter;
    }));
    this.#list();
  }

  /** Selects the item that a line of the input is part of. @param {number} line */
  selectAt(line) {
    const items = [...this.#rows.keys()];
    const start = Math.max(...items.map((item) => (item.line <= line ? item.line : 0)));
    const item = items.find((each) => each.line === start);
    if (start > 0 && item && this.#selected?.line !== start) {
      this.#select(item, false);
      scrollWithin(byId("items"), this.#rows.get(item));
    }
  }

  /** @param {string} outcome */
  #filter(outcome) {
    this.#only = this.#only === outcome ? null : outcome;
    byId("result-tab").click();
    this.#list();
  }

  #list() {
    if (!this.#shown) {
      return;
    }

    const { run, source } = this.#shown;
    const isListed = (/** @type {{ outcome: string }} */ { outcome }) => (this.#only ?? outcome) === outcome;
    const items = run.items.filter(isListed);
    const total = run.counts.filter(isListed).reduce((sum, { count }) => sum + count, 0);
    const rest = `${formatNumber(items.length)} of ${formatNumber(total)} items are shown: the first of each outcome.`;
    this.#rows = new Map(items.map((item) => [item, this.#row(item, source)]));
    for (const filter of byId("counts").querySelectorAll("button")) {
      filter.ariaPressed = String(filter.dataset.outcome === this.#only);
    }

    byId("items").replaceChildren(make("div", "",
      run.metrics && !this.#only && metricsTable(run.metrics),
      make("ol", "", ...this.#rows.values()),
      total === 0 && emptyState("Nothing to show yet", "Add some input, and its items appear here as you type."),
      total > items.length && make("p", "note", rest)));
    this.#select(items.find(({ name }) => name === this.#selected?.name) ?? items[0] ?? null, false);
  }

  /** @param {Item} item @param {Source} source */
  #row(item, source) {
    const heading = make("button", "heading",
      make("span", `badge ${item.outcome}`, item.outcome.toLowerCase()),
      make("span", "name", item.name),
      ...item.labels.map((label) => make("span", "label", label)),
      make("span", "summary", item.summary));
    const row = make("li", "item", heading, make("div", "details", ...detailsOf(item, source)));
    row.addEventListener("click", () => this.#select(item, true));
    markRow(row, false);
    return row;
  }

  /** @param {Item | null} item @param {boolean} wasPressed */
  #select(item, wasPressed) {
    markRow(this.#selected && this.#rows.get(this.#selected), false);
    markRow(item && this.#rows.get(item), true);
    this.#selected = item;
    byId("steps").replaceChildren(...(item && this.#shown ? stepsOf(item, this.#shown.source) : []));
    this.#announce(item, wasPressed);
  }
}

/** @param {string} outcome @param {number} count */
export function describe(outcome, count) {
  const isNoun = outcome === "Signal" || outcome === "Value";
  return `${formatNumber(count)} ${outcome.toLowerCase()}${isNoun && count !== 1 ? "s" : ""}`;
}

/**
 * Only the selected row takes part in the order of Tab.
 * @param {HTMLElement | null | undefined} row
 * @param {boolean} isSelected
 */
function markRow(row, isSelected) {
  row?.classList.toggle("selected", isSelected);
  row?.querySelector(".heading")?.setAttribute("aria-current", String(isSelected));
  row?.querySelectorAll("button").forEach((each) => (each.tabIndex = isSelected ? 0 : -1));
}

/** Unlike scrollIntoView, this leaves the page where it is. @param {HTMLElement} list @param {HTMLElement} [row] */
function scrollWithin(list, row) {
  const top = row?.offsetTop ?? 0;
  if (top < list.scrollTop || top + (row?.offsetHeight ?? 0) > list.scrollTop + list.clientHeight) {
    list.scrollTop = top;
  }
}

/** What rulec explain prints for an item. @param {Item} item @param {Source} source */
function stepsOf({ name, steps }, source) {
  const top = Math.min(...steps.map(({ depth }) => depth));
  const rows = steps.map(({ range, depth, value }) => {
    const text = make("code", "", source.excerptOf(range));
    text.style.setProperty("--depth", String(Math.min(depth - top, maxIndent)));
    const given = value !== null && make("span", isTruth(value) ? `verdict is-${value}` : "given", value);
    const row = make("li", "", make("span", "line", String(source.lineOf(range))), text, given);
    row.title = value === null ? source.excerptOf(range) : `${source.excerptOf(range)}\n⇒ ${value}`;
    return row;
  });
  return [
    make("h3", "", `Steps for ${name}`),
    rows.length > 0 ? make("ol", "", ...rows) : make("p", "note", "No part of the rules ran on it."),
  ];
}
