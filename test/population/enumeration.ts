// The exact posterior of (G, K) for a few points on a line, by summing over every labelling.
import { logGamma } from "../../src/core/special.js";

/** The marginal density of points from one component: the mean integrated in closed form, the variance on a grid. */
function componentEvidence(points, { meanSpread, varianceShape: shape, varianceScale: scale }) {
  const n = points.length;
  if (n === 0) return 1;
  const centre = points.reduce((a, b) => a + b) / n;
  const squares = points.reduce((total, x) => total + (x - centre) ** 2, 0);
  const step = 0.05;
  let total = 0;
  for (let log = -12; log < 20; log += step) {
    const v = Math.exp(log);
    const spread = meanSpread ** 2 + v / n;
    const logPrior = shape * Math.log(scale / v) - logGamma(shape) - scale / v;
    const logData = -0.5 * ((n - 1) * Math.log(2 * Math.PI * v) + squares / v + Math.log(2 * Math.PI * spread * n));
    total += step * Math.exp(logPrior + logData - centre ** 2 / (2 * spread));
  }
  return total;
}

/** Every list of `length` numbers from 0 to `choices` - 1. */
const lists = (length, choices) =>
  Array.from({ length: choices ** length }, (_, code) =>
    Array.from({ length }, (_, i) => Math.floor(code / choices ** i) % choices),
  );

/** The marginal density of items from a mixture of `parts` parts with Dirichlet weights. */
function mixtureEvidence(items, parts, concentration, partEvidence) {
  const constant = logGamma(parts * concentration) - logGamma(parts * concentration + items.length);
  let total = 0;
  for (const labels of lists(items.length, parts)) {
    let term = Math.exp(constant);
    for (let part = 0; part < parts; part++) {
      const own = items.filter((_, i) => labels[i] === part);
      term *= Math.exp(logGamma(concentration + own.length) - logGamma(concentration)) * partEvidence(own, part);
    }
    total += term;
  }
  return total;
}

function remembered(compute) {
  const known = new Map();
  return (...args) => {
    const key = JSON.stringify(args);
    if (!known.has(key)) known.set(key, compute(...args));
    return known.get(key);
  };
}

/** The probability of each sorted list of K, keyed as "1,2,2". */
export function enumeratePosterior(prints, prior) {
  const { maxGroups, maxComponents, groupConcentration, componentConcentration } = prior;
  const component = remembered((points) => componentEvidence(points, prior));
  const group = remembered((points, k) => mixtureEvidence(points, k, componentConcentration, (own) => component(own)));
  const posterior = new Map();
  let total = 0;
  for (let groups = 1; groups <= maxGroups; groups++) {
    for (const list of lists(groups, maxComponents)) {
      const counts = list.map((k) => k + 1);
      const evidence = mixtureEvidence(prints, groups, groupConcentration, (own, g) => group(own.flat(), counts[g]));
      const key = counts.toSorted().join();
      posterior.set(key, (posterior.get(key) ?? 0) + evidence / maxComponents ** groups);
      total += evidence / maxComponents ** groups;
    }
  }
  return new Map(Array.from(posterior, ([key, weight]) => [key, weight / total]));
}
