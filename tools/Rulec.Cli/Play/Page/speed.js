/** @import { BackendCost, Speed } from "./api.js" */
/** @import { Source } from "./source.js" */
import { formatNumber, formatTime, make, table } from "./dom.js";

/** @param {Speed} speed @param {Source} source */
export function speedReport({ sample, noun, emitted, interpreted, statements }, source) {
  const slowest = Math.max(emitted.item.nanoseconds, interpreted.item.nanoseconds);
  const ratio = formatNumber(interpreted.item.nanoseconds / emitted.item.nanoseconds, 1);
  const headings = ["Back end", "", `Time per ${noun}`, "Per second", "Allocated", "To compile"];
  const backends = table("data backends", headings, [
    backendRow("IL", emitted, slowest),
    backendRow("Interpreter", interpreted, slowest),
  ]);
  const costly = statements.map(({ range, nanoseconds }) => make("tr", "",
    make("td", "", source.linkTo(range), make("code", "", source.excerptOf(range))),
    make("td", "number", formatTime(Math.max(0, nanoseconds)))));
  return make("div", "report",
    make("h3", "", `IL is ${ratio} times as fast as the interpreter`),
    make("p", "quiet", `Measured for ${sample}, without reading or writing.`),
    backends,
    costly.length > 0 && table("data statements", ["Costliest statements, in IL", `Time per ${noun}`], costly));
}

/** @param {string} name @param {BackendCost} cost @param {number} slowest */
function backendRow(name, { item, itemsPerSecond, compileMilliseconds }, slowest) {
  const bar = make("div", "span-bar");
  bar.style.width = `${(100 * item.nanoseconds) / slowest}%`;
  const figures = [
    formatTime(item.nanoseconds),
    formatNumber(itemsPerSecond),
    `${formatNumber(item.bytes)} B`,
    formatTime(compileMilliseconds * 1e6),
  ].map((figure) => make("td", "number", figure));
  return make("tr", "", make("th", "", name), make("td", "", bar), ...figures);
}
