/** @import { Start } from "./api.js" */
import { listStarts } from "./api.js";
import { registerAssistance } from "./assist.js";
import { followColourScheme } from "./colours.js";
import { wireSplitter, wireTabs } from "./controls.js";
import { button, byId, make } from "./dom.js";
import { Draft } from "./drafts.js";
import { Playground } from "./playground.js";
import { showRefusal } from "./problems.js";

const groupNames = { File: "Your file", Dialect: "Examples", Yaml: "In YAML" };

followColourScheme();
registerAssistance();
wireSplitter("across", 54);
wireSplitter("down", 48);
listStarts().then(begin, (/** @type {Error} */ error) => showRefusal(error.message));

/** @param {Start[]} starts */
function begin(starts) {
  const drafts = starts.map((start, index) => new Draft(start, index));
  const playground = new Playground(drafts[0]);
  const buttons = drafts.map((draft) => button("start", () => open(draft), draft.start.title));
  for (const [kind, name] of Object.entries(groupNames)) {
    const members = buttons.filter((_, index) => starts[index].kind === kind);
    if (members.length > 0) {
      byId("starts").append(make("div", "group", kind !== "File" && make("span", "quiet", name), ...members));
    }
  }

  wireTabs((view) => playground.showView(view));
  byId("reset").addEventListener("click", () => playground.reset());
  byId("measure").addEventListener("click", () => playground.measure());
  byId("save").addEventListener("click", () => playground.save());
  addEventListener("keydown", (event) => {
    if ((event.ctrlKey || event.metaKey) && event.key === "s") {
      event.preventDefault();
      playground.save();
    }
  });
  open(drafts.find(({ start }) => location.hash === hashOf(start)) ?? drafts[0]);

  /** @param {Draft} draft */
  function open(draft) {
    buttons.forEach((each, index) => (each.ariaPressed = String(index === draft.index)));
    history.replaceState(null, "", draft.index === 0 ? "/" : hashOf(draft.start));
    playground.open(draft);
  }
}

/** @param {Start} start */
function hashOf({ title }) {
  return `#${title.toLowerCase().replaceAll(" ", "-")}`;
}
