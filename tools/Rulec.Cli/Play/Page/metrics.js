/** @import { MetricRow } from "./api.js" */
import { formatNumber, make, table } from "./dom.js";

/** @param {MetricRow[]} series */
export function metricsTable(series) {
  if (series.length === 0) {
    return make("p", "note", "No metric has a value yet.");
  }
  return table("data metrics", ["Metric", "Kind", "Labels", "Value"],
    series.map((each, index) => row(each, each.name !== series[index - 1]?.name)));
}

/** @param {MetricRow} series @param {boolean} isFirst */
function row({ name, kind, labels, value, buckets }, isFirst) {
  const total = buckets.at(-1)?.count;
  return make("tr", isFirst ? "" : "again",
    make("td", "mono", make("span", isFirst ? "" : "unseen", name)),
    make("td", "quiet", isFirst ? kind.toLowerCase() : ""),
    make("td", "mono",
      ...labels.map((label) => make("span", "label", label)),
      ...buckets.map(({ bound, count }) => make("span", "label", `≤ ${bound}: `, make("b", "", formatNumber(count))))),
    make("td", "number mono", total === undefined ? value : `sum ${value}, count ${formatNumber(total)}`));
}
