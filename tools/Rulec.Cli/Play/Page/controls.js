import { byId, steerWithArrows } from "./dom.js";

const [least, most, stride] = [15, 85, 5];
const toastMilliseconds = 10_000;
let toastTimer = 0;

/** Wires the tabs, and presses the first. @param {(view: string) => void} opened */
export function wireTabs(opened) {
  const tabs = [...byId("tabs").querySelectorAll("button")];
  const viewOf = (/** @type {HTMLElement} */ tab) => tab.getAttribute("aria-controls") ?? "";
  for (const pressed of tabs) {
    pressed.addEventListener("click", () => {
      for (const tab of tabs) {
        tab.ariaSelected = String(tab === pressed);
        tab.tabIndex = tab === pressed ? 0 : -1;
        byId(viewOf(tab)).hidden = tab !== pressed;
      }
      opened(viewOf(pressed));
    });
  }
  steerWithArrows(byId("tabs"), "button", "ArrowLeft", "ArrowRight");
  tabs[0].click();
}

/** Lets a splitter set the style variable of its id, to a percentage. @param {string} id @param {number} share */
export function wireSplitter(id, share) {
  const [splitter, panes] = [byId(id), byId("panes")];
  const isUpright = splitter.ariaOrientation === "vertical";
  const moveTo = (/** @type {number} */ wanted) => {
    share = Math.min(most, Math.max(least, wanted));
    panes.style.setProperty(`--${id}`, `${share}%`);
    splitter.ariaValueNow = String(Math.round(share));
  };
  splitter.addEventListener("pointerdown", (event) => {
    event.preventDefault();
    splitter.setPointerCapture(event.pointerId);
  });
  splitter.addEventListener("pointermove", ({ pointerId, clientX, clientY }) => {
    const { left, top, width, height } = panes.getBoundingClientRect();
    if (splitter.hasPointerCapture(pointerId)) {
      moveTo(100 * (isUpright ? (clientX - left) / width : (clientY - top) / height));
    }
  });
  splitter.addEventListener("keydown", ({ key }) => {
    const direction = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 }[key] ?? 0;
    moveTo(share + direction * stride);
  });
  moveTo(share);
}

/** Shows a message for a while. @param {(Node | string)[]} content */
export function toast(...content) {
  byId("toast").replaceChildren(...content);
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => byId("toast").replaceChildren(), toastMilliseconds);
}

/** @param {string} fileName @param {string} text */
export function download(fileName, text) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([text], { type: "application/jsonl" }));
  link.download = fileName;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), toastMilliseconds);
}
