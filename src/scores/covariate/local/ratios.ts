// Likelihood ratios at given covariates: a spline fitted to the scores of their window.
import { type Cells, coarsen } from "../../input/cells.js";
import { classSizes, type Tally } from "../../input/tally.js";
import { spikesOf } from "../../lr/overlap.js";
import { chooseShape, formOf, type SplineSelection, type SplineShape } from "../../lr/spline/choose.js";
import type { Spline } from "../../lr/spline/curve.js";
import { fitSpline } from "../../lr/spline/fit.js";
import type { FittedSpline } from "../../lr/spline/interval.js";
import { covers, type LocalFit, windowsOf } from "./model.js";
import type { Place } from "./patches.js";
import { createWindows } from "./window.js";

// A window's ratio is far less sure than that of a whole table, and needs no finer cells than those of a trial.
const WINDOW_RESOLUTION = 25;

const cellsOf = (tally: Tally): Cells => coarsen(tally, WINDOW_RESOLUTION);

/** Fits a window's tally with a shape, or again with the form of a spline. */
export function fitWindow(window: Tally, shape: SplineShape | Spline): FittedSpline {
  const tally = cellsOf(window);
  return { tally, spline: fitSpline(tally, "knots" in shape ? shape : formOf(tally, shape)) };
}

// The shape is chosen on this many windows, evenly spread over the patches.
const TRIALS = 2;

/** The one shape of spline that suits the windows best. `all` is the tally of every score. */
export function chooseWindowShape(
  { local, folds }: LocalFit,
  all: Tally,
  distances: boolean,
): { shape: SplineShape; selection: SplineSelection } {
  const { patches, trend, spans } = local;
  const covered = patches.filter((patch) => covers(local, patch));
  const places: Place[] = Array.from(
    { length: Math.min(TRIALS, covered.length) },
    (_, k) => covered[Math.floor(((k + 0.5) * covered.length) / TRIALS)],
  );
  const whole = windowsOf(local);
  const parts = folds.map(({ train, test }) => [train, test].map((cells) => createWindows(patches, cells, trend)));
  const trials = places.map((place) => ({
    tally: cellsOf(whole(place, spans)),
    folds: parts.flatMap((both) => {
      const [train, test] = both.map((windows) => cellsOf(windows(place, spans)));
      return classSizes(train).includes(0) ? [] : { train, test };
    }),
  }));
  return chooseShape(cellsOf(all), trials, { spikes: spikesOf(all), distances });
}
