import { formatScore } from "../../report/scores/summary.js";
import { type Covariate, isCategorical } from "../../scores/covariate/covariate.js";
import { h } from "../ui/dom.js";

type Stop = number | string;

// A stop for each hundredth of the pairs, found from so many of them.
const STEPS = 100;
const SAMPLE = 20_000;

/** The percentiles of a column, from its least value to its greatest, each with no more digits than tell it from the next. */
export function percentileStops(column: ArrayLike<number>, [lowest, highest]: readonly number[]): number[] {
  const stride = Math.max(1, column.length / SAMPLE);
  const sample = Float64Array.from(
    { length: Math.min(column.length, SAMPLE) },
    (_, k) => column[Math.floor(k * stride)],
  ).sort();
  const inner = Array.from({ length: STEPS - 1 }, (_, k) => sample[Math.floor(((k + 1) * sample.length) / STEPS)]);
  const exact = [...new Set([lowest, ...inner, highest])];
  const rounded = exact.map((value, k) =>
    k === 0 || k === exact.length - 1 || Number.isInteger(value)
      ? value
      : Number(formatScore(value, Math.min(value - exact[k - 1], exact[k + 1] - value) * 10)),
  );
  return [...new Set(rounded.filter((value) => value >= lowest && value <= highest))].sort((a, b) => a - b);
}

/** The place of the stop that is a level, or is nearest to a number. */
function placeOf(stops: readonly Stop[], value: Stop): number {
  if (typeof value === "string") return stops.indexOf(value);
  const gaps = stops.map((stop) => Math.abs(Number(stop) - value));
  return gaps.indexOf(Math.min(...gaps));
}

/** A slider over a covariate, with a box for any other number. It starts at `start` if that suits, and else at the typical value. */
export function createSlider(
  covariate: Covariate,
  column: Float64Array | string[],
  start: Stop | undefined,
  onMove: (value: Stop) => void,
): { element: HTMLElement; value(): Stop } {
  const { name } = covariate;
  const isLevels = isCategorical(covariate);
  const stops: Stop[] = isLevels ? covariate.levels : percentileStops(column as Float64Array, covariate.observed);
  const suits = isLevels ? stops.includes(start ?? "") : typeof start === "number";
  let value = suits ? (start as Stop) : isLevels ? covariate.commonest : stops[placeOf(stops, covariate.deciles[1])];
  const slider = h("input", { type: "range", "aria-label": name, min: 0, max: stops.length - 1 });
  const box = h("input", { type: "number", step: "any", required: true, "aria-label": `Value of ${name}` });
  const level = h("strong");
  function show(): void {
    slider.valueAsNumber = placeOf(stops, value);
    slider.ariaValueText = level.textContent = String(value);
    if (!isLevels) box.value = String(value);
  }
  function move(to: Stop): void {
    value = to;
    show();
    onMove(to);
  }
  slider.addEventListener("input", () => move(stops[slider.valueAsNumber]));
  box.addEventListener("change", () => box.reportValidity() && move(box.valueAsNumber));
  show();
  return {
    element: h("div", { class: "slider" }, h("span", {}, `${name} = `, isLevels ? level : box), slider),
    value: () => value,
  };
}
