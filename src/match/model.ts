import WEIGHTS from "./ridge-weights.json" with { type: "json" };

/** The numbers of the minutiae's model that are set by hand, and not fitted. */
export const BY_HAND = {
  // The search trades time for misses. Edges go to so many neighbours, and the nearest of
  // them lead: a budget's worth over the print. Starts are tried likewise, and the overlap is weighed only for a start
  // whose pairs are not hopelessly behind.
  neighbours: 10,
  leastLeading: 6,
  leadBudget: 230,
  leastStarts: 3,
  startBudget: 140,
  hopeless: 3,
  // A row is sought through each neighbour this near, and holds the minutiae this far along it and to either side.
  rowStep: 50,
  rowLength: 110,
  rowWidth: 6,
  // The neighbour itself is always on the line, and chance often puts another there.
  chanceRow: 1.5,
  // The ridges round a core turn no faster than this, in radians per 100 pixels.
  mostBend: 6,
  // The bearing of a shorter edge is mostly noise, and skin stretches a longer one too much.
  shortestEdge: 8,
  longestEdge: 170,
  // A link's weight is halved where its squared error is this share of the squared slack.
  linkWidth: 0.4,
  // Most of a link's own weight is taken off the votes at its other end, or it would speak for itself.
  echo: 0.7,
  // A small mark's true start stands out less, and costs less to try: about as its minutiae, plus this many.
  startOverhead: 4,
  // With this much evidence the alignment is not in doubt, and no further start is tried.
  settled: 35,
  // Typicality is counted from a middling mark.
  usualWorth: 0.45,
  usualCount: 20,
  // A candidate is sought for the minutiae up to this far outside the print's outline.
  searchMargin: 25,
  // The usual errors of a pair: the variance of its place, and the deviation of its turn in radians.
  searchNoise: 9,
  searchTurn: 0.17,
  // A weaker candidate is too doubtful to move the warp.
  leastRatio: 1.5,
  // The pairs grow by this factor between two searches. A search after which they grew by less than the second is the last.
  searchAgain: 2.5,
  leastGrowth: 1.3,
  // An edge of this many pixels shows a rotation as well as the direction of a minutia does.
  edgeLever: 25,
};

/**
 * The numbers of the evidence model, fitted together to the cost of its errors (`npm run reproduce -- prints-tune`).
 * Lengths are in pixels at 500 dpi. A minutia's doubt is 1 less its reliability, and its bend is how fast the ridges
 * turn there, in radians per 100 pixels. The order is that of the kernel's `Model`.
 */
export const MODEL = {
  ...BY_HAND,
  // Different sources: bend. A plane is fitted to the turn of the neighbours within a reach, and shrunk towards none.
  // Its slope is the bend. Strangers' directions seldom agree where the flow bends, so a pair there is worth more.
  gradientReach: 73.5,
  gradientShrink: 0.00894,
  bendWorth: 0.534,
  // Different sources: crowding, a kernel density of the print's own minutiae. It is 1, plus so much for each
  // neighbour within a reach, and more for each whose direction is alike: within a spread of 1 - cosine.
  layoutReach: 105,
  likeSpread: 0.454,
  crowd: 1.74,
  alike: 1.84,
  // Different sources: clusters and rows. More again for like minutiae in a cluster, and for a row.
  clusterReach: 47,
  cluster: 0.402,
  row: 0.3,
  // A doubtful minutia is worth less. Its errors of place, and of direction in radians, grow with doubt and with bend.
  doubtWorth: 0.683,
  positionSigma: 1.28,
  doubtPosition: 2.72,
  bendPosition: 0.348,
  directionSigma: 0.0586,
  doubtDirection: 1.27,
  bendDirection: 1.58,
  // One source: a pair. Its variance of place is so much greater along the ridge, and has Student's tail. Like types
  // are worth more and lie closer.
  alongRidge: 1.87,
  placeTail: 10.9,
  typeGain: 0.115,
  typeNoise: 0.102,
  // The inverse of the density of minutiae; its stand-in for the first pair, whose place proves nothing; and the ratio
  // at which a pair half excuses its minutiae from being missed.
  pairGain: 368,
  anchorGain: 37.8,
  pairOdds: 9.04,
  // One source: the skin. The deviation of the scale; that of the skin's shift, its reach, and what it adds to the
  // variance of a turn (in units of 1e-4); and the share of a pair's extra turn that its neighbours are given.
  scaleSigma: 0.02,
  skinSigma: 5.5,
  skinReach: 147,
  skinTurn: 0.413,
  twist: 0.188,
  // If some start's pairs have this much evidence beyond their typicality, it and so many more are grown for a twisted
  // or dragged finger, which is rarer and so has a cost. Its pairs are less exact, and a minutia that has no partner
  // costs only a share of the usual, since the warp may not have reached it.
  looseFrom: 10,
  looseStarts: 4,
  looseSigma: 19,
  looseReach: 222,
  looseTwist: 0.6,
  looseCost: 3.5,
  looseMissed: 0.55,
  loosePlaceTail: 13,
  // The warp learns from a pair as if its variances were so many times as great, and more if it is weak or out of place.
  learnNoise: 1.02,
  learnTurn: 0.205,
  learnDoubt: 0.481,
  learnMisfit: 0.0496,
  // One source: the overlap. A print's cover starts outside its outline, and is whole after a ramp. Above a reliability
  // a minutia is missed, at a cost for each side; the mark's is halved where the print has this little within a reach.
  coverMargin: 20.6,
  coverRamp: 23.3,
  missedFrom: 0.437,
  markMissed: 1.02,
  printMissed: 0.812,
  halfSeen: 0.116,
  seenReach: 28.7,
  // Typicality: the slopes on the logarithms of the links (plus a usual few), of the mean worths and of the mark's count.
  chanceOfLinks: 1.27,
  usualLinks: 0.397,
  chanceOfMarkWorth: 2.4,
  chanceOfPrintWorth: 1.82,
  chanceOfMarkCount: 0.621,
};

export type Model = typeof MODEL;

/** How the kernels' input and output are read. */
export const READING = {
  // A minutia of no stated quality, such as an examiner's, is trusted as much as a good one of our extractor's. Other
  // extractors give true minutiae qualities as low as 5, so none counts for less than the second.
  unstatedReliability: 0.85,
  leastReliability: 0.15,
  // The square of a reliability would be the chance that both prints show a minutia. The cube calibrates wet and dry
  // prints better still.
  countPower: 3,
  // What the search finds between usual prints of which nothing is known, so that a score of 0 is a ratio of about 1.
  usualChance: 6,
  // Under this level a poor agreement says little more, since a true mate that the print hardly covers looks the same.
  // Further falls count for this share only.
  floor: -1.3,
  shareUnderFloor: 0.2,
  // A minutia that takes less than this from the score is left out of `against`: it changes the ratio by a quarter.
  leastObjection: 0.3,
  // Skin is too distorted to follow if a part of it alone would score this much, and the rest disagrees by more.
  distortedPart: 3.5,
  // So is a print whose own ridges look this wrung, as about one untouched print in 300 does.
  wrung: 0.75,
  // A patch is drawn as neither agreeing nor disagreeing at this fit, and fully so a range away, if it is this clear.
  evenFit: 0.4,
  fitRange: 0.3,
  fullyClear: 0.7,
};

/** How the ridges are followed from patch to patch. Lengths are in pixels at 500 dpi. The order is that of the kernel's `RidgeModel`. */
export const FOLLOWING = {
  // Skin at rest. It adds this deviation to a place in each step. The map takes these shares of a patch's turn, of its
  // change of period and of its move. Skin springs back, so only a share of its strain is passed on.
  stepSigma: 1,
  turnGain: 0.55,
  periodGain: 0.35,
  slopeGain: 0.3,
  strainKept: 0.92,
  // The same for skin that was pushed or twisted, which is rarer and so has a cost among the weights.
  looseStepSigma: 1.2,
  looseTurnGain: 0.8,
  loosePeriodGain: 0.55,
  looseSlopeGain: 0.75,
  looseStrainKept: 0.99,
  // The deviation of the first patch's place, and what a step adds for each unit of strain.
  seedSigma: 3,
  strainSigma: 6,
  // The error of place that the phase of clear ridges shows, and how fast a patch that is far out loses its say.
  phaseSigma: 0.45,
  phaseOutlier: 0.2,
  // A patch has half its say at this product of the two clarities, or at this turn of the flow or change of period.
  halfClear: 0.08,
  turnWidth: 0.35,
  periodWidth: 0.3,
  // This share of a turn of the ridges is a turn of the skin, and the rest is a shear.
  turnShare: 0.8,
  // A minutia's variances, as multiples of those of `MODEL`. A pair moves the map half as much at this ratio, and is
  // no pair under the last.
  acrossNoise: 0.8,
  alongNoise: 2,
  turnNoise: 1.3,
  pairOdds: 3,
  leastRatio: 0.3,
  // A seed's priority. Its surroundings speak for it where the cosine between them is above the first number. Their sum
  // has this weight beside the logarithm of its links, plus a few.
  likeFlow: 0.89,
  flowWorth: 1.2,
  fewLinks: 0.05,
  // Plain ridges are alike on many fingers, and on striped cloth. So ridges add at most this much for each pair of
  // minutiae among them, times the share of the minutiae that are paired.
  // It is set by hand, since the fit has seen too few plain fingers to find it.
  mostPerPair: 3,
  // The best seeds are tried again half a ridge period aside; and, if they reached this peak, on loose skin that starts
  // so far sheared and stretched.
  aside: 4.5,
  looseFrom: 1.5,
  seedShear: 0.3,
  seedStretch: 0.18,
  // The search; these trade time for misses, and are not fitted. So many seeds are pairs that the minutiae alone found,
  // and a budget's worth are not. A trial ends when its evidence has fallen this far from its peak, and the search when
  // one is settled. A last following ends after this fall.
  pairSeeds: 3,
  leastSeeds: 10,
  seedBudget: 120,
  trialFall: 2.5,
  settled: 25,
  finalFall: 12,
  // Skin is not stretched to more than this beyond a turn, as the root of the sum of squares of the Jacobian's excess.
  mostStrain: 0.7,
  // The support that the first patch is given: that of one good neighbour.
  seedSupport: 0.6,
  // Nearly every patch of two impressions of one finger fits this well.
  fullFit: 0.4,
  // A rolled print offers more false seeds than a plain one of so many minutiae, so more are tried.
  plainCount: 45,
  // A move of loose skin that gains less is no reason to try more.
  leastGain: 1.5,
};

/** The weights are fitted by `npm run reproduce -- prints-tune-ridges`. */
export type RidgeModel = { following: typeof FOLLOWING; weights: typeof WEIGHTS };

export const RIDGE_MODEL: RidgeModel = { following: FOLLOWING, weights: WEIGHTS };

const packed = /* @__PURE__ */ new WeakMap<Model | RidgeModel, Float32Array>();

/** A model as the kernels read it. */
export function numbersOf(model: Model | RidgeModel): Float32Array {
  if (!packed.has(model)) {
    const parts = "weights" in model ? [model.following, model.weights] : [model];
    packed.set(model, Float32Array.from(parts.flatMap((part) => Object.values(part).flat())));
  }
  return packed.get(model) as Float32Array;
}
