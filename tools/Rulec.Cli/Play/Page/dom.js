/**
 * Makes an element. A string among the children becomes text, and never markup.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} className
 * @param {(Node | string | false | null)[]} children
 */
export function make(tag, className, ...children) {
  const element = document.createElement(tag);
  element.className = className;
  element.append(...children.filter((child) => child !== false && child !== null));
  return element;
}

/** @param {string} id */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * @param {string} className
 * @param {() => void} press
 * @param {(Node | string | false | null)[]} children
 */
export function button(className, press, ...children) {
  const element = make("button", className, ...children);
  element.addEventListener("click", press);
  return element;
}

/**
 * @param {string} className
 * @param {string[]} headings
 * @param {HTMLTableRowElement[]} rows
 */
export function table(className, headings, rows) {
  const head = make("tr", "", ...headings.map((heading) => make("th", "", heading)));
  return make("table", className, make("thead", "", head), make("tbody", "", ...rows));
}

/** @param {string} title @param {string} advice */
export function emptyState(title, advice) {
  return make("p", "empty", make("strong", "", title), advice);
}

/**
 * Lets the arrow keys, Home and End go through some buttons, and press the one that they reach.
 * @param {HTMLElement} group
 * @param {string} selector
 * @param {string} back
 * @param {string} forward
 */
export function steerWithArrows(group, selector, back, forward) {
  group.addEventListener("keydown", (event) => {
    const members = /** @type {HTMLElement[]} */ ([...group.querySelectorAll(selector)]);
    const at = members.findIndex((member) => member === event.target);
    const next = { [back]: at - 1, [forward]: at + 1, Home: 0, End: members.length - 1 }[event.key];
    if (at >= 0 && next !== undefined) {
      event.preventDefault();
      members[next]?.focus();
      members[next]?.click();
    }
  });
}

/** @param {number} number @param {number} [decimals] */
export function formatNumber(number, decimals = 0) {
  return number.toLocaleString("en", { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
}

/** @param {number} nanoseconds */
export function formatTime(nanoseconds) {
  const units = ["ns", "µs", "ms", "s"];
  const step = Math.min(units.length - 1, Math.floor(Math.log10(Math.max(1, nanoseconds)) / 3));
  return `${(nanoseconds / 1000 ** step).toLocaleString("en", { maximumSignificantDigits: 3 })} ${units[step]}`;
}
