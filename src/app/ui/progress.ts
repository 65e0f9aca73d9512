import { button, byId, h } from "./dom.js";

/** A bar at the foot of the window, with a button that cancels. */
export interface ProgressBar {
  show(stage: string, onCancel: () => void): void;
  /** Takes the share of the stage that is done. */
  advance(share: number): void;
  hide(): void;
}

/** A hidden bar. While it shows, Escape cancels too, unless something else has used the key. */
export function createProgressBar(): ProgressBar {
  let cancel = (): void => {};
  const words = h("span");
  const meter = h("progress", { max: 1 });
  const element = h(
    "div",
    { class: "progress", hidden: true },
    words,
    meter,
    button("Cancel", () => cancel()),
  );
  byId("work").append(element);
  addEventListener("keydown", (event) => {
    if (event.key === "Escape" && !event.defaultPrevented && !element.hidden) cancel();
  });
  return {
    show(stage, onCancel) {
      cancel = onCancel;
      words.textContent = `${stage}…`;
      meter.ariaLabel = stage;
      meter.removeAttribute("value");
      element.hidden = false;
    },
    advance(share) {
      if (Number.isFinite(share)) meter.value = share;
    },
    hide() {
      element.hidden = true;
    },
  };
}
