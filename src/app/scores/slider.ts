import { formatGiven } from "../../core/format.js";
import { type Covariate, isCategorical } from "../../scores/covariate/covariate.js";
import { h } from "../ui/dom.js";

// About this many steps make a slider smooth, and leave its values round.
const STEPS = 100;

/** The values that a slider stops at: the levels, or round numbers within the range that was seen. */
function stopsOf(covariate: Covariate): (number | string)[] {
  if (isCategorical(covariate)) return covariate.levels;
  const [lowest, highest] = covariate.observed;
  const fine = 10 ** Math.round(Math.log10((highest - lowest) / STEPS));
  const counts = [lowest, highest, ...covariate.deciles].every(Number.isInteger) && highest - lowest > 1;
  const step = counts ? Math.max(1, fine) : fine;
  const [first, last] = [Math.ceil(lowest / step), Math.floor(highest / step)];
  return Array.from({ length: last - first + 1 }, (_, k) => Number(((first + k) * step).toPrecision(12)));
}

function typicalStop(covariate: Covariate, stops: (number | string)[]): number {
  if (isCategorical(covariate)) return stops.indexOf(covariate.commonest);
  return Math.max(
    0,
    stops.findLastIndex((stop) => Number(stop) <= covariate.deciles[1]),
  );
}

/** A slider over a covariate, which starts at its typical value. */
export function createSlider(
  covariate: Covariate,
  onMove: () => void,
): { element: HTMLElement; value(): number | string } {
  const stops = stopsOf(covariate);
  const range = { min: 0, max: stops.length - 1, value: typicalStop(covariate, stops) };
  const input = h("input", { type: "range", "aria-label": covariate.name, ...range });
  const shown = h("strong");
  const value = (): number | string => stops[input.valueAsNumber];
  function show(): void {
    const stop = value();
    shown.textContent = input.ariaValueText = typeof stop === "number" ? formatGiven(stop) : stop;
  }
  input.addEventListener("input", () => {
    show();
    onMove();
  });
  show();
  return { element: h("label", { class: "slider" }, h("span", {}, `${covariate.name} = `, shown), input), value };
}
