/** @import { Bar } from "./api.js" */
import { formatTime, make, table } from "./dom.js";

const maxIndent = 12;

/** @param {Bar[]} spans */
export function waterfall(spans) {
  const total = Math.max(1, ...spans.map(({ start, duration }) => start + duration));
  return table("waterfall", ["Span", "Timeline", "Duration"], spans.map((span) => row(span, total)));
}

/** @param {Bar} span @param {number} total */
function row({ name, service, depth, start, duration, isCause, attributes }, total) {
  const label = make("td", "",
    make("span", "name", name),
    isCause && make("span", "badge Signal", "cause"),
    make("span", "about", [service, attributes].filter(Boolean).join(" · ")));
  label.style.setProperty("--depth", String(Math.min(depth, maxIndent)));
  label.title = [name, service, attributes].filter(Boolean).join("\n");

  const bar = make("div", "span-bar");
  bar.style.marginLeft = `min(${(100 * start) / total}%, 100% - 3px)`;
  bar.style.width = `${(100 * duration) / total}%`;
  bar.title = `Starts after ${formatTime(start)}`;

  const time = make("td", "number", duration > 0 ? formatTime(duration) : "");
  return make("tr", isCause ? "cause" : "", label, make("td", "", bar), time);
}
