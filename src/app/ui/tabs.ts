import { byId } from "./dom.js";

/** Wires the tabs of index.html, and returns the function that opens one by the id of its panel. */
export function createTabs(): (panel: string) => void {
  const tabs = [...document.querySelectorAll<HTMLElement>('[role="tab"]')];
  const panelOf = (tab: HTMLElement): string => tab.getAttribute("aria-controls") ?? "";

  function open(panel: string): void {
    for (const tab of tabs) {
      const chosen = panelOf(tab) === panel;
      tab.ariaSelected = String(chosen);
      tab.tabIndex = chosen ? 0 : -1;
      byId(panelOf(tab)).hidden = !chosen;
    }
  }

  for (const [place, tab] of tabs.entries()) {
    tab.addEventListener("click", () => open(panelOf(tab)));
    tab.addEventListener("keydown", ({ key }) => {
      const step = { ArrowLeft: -1, ArrowRight: 1 }[key];
      if (!step) return;
      const next = tabs[(place + step + tabs.length) % tabs.length];
      open(panelOf(next));
      next.focus();
    });
  }
  return open;
}
