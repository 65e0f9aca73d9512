// A yes or a no for a login or a door: the stages of a comparison, cut at a false match rate.
import { requireNumber } from "../core/check.js";
import { RidgestatError } from "../core/error.js";
import { formatCount } from "../core/format.js";
import { named } from "../core/naming.js";
import type { RankedWarning } from "../core/severity.js";
import type { Warning } from "../core/types.js";
import { matchTemplates } from "../match/match.js";
import { type PreparedTemplate, prepareTemplate } from "../match/prepare.js";
import type { RidgeOptions } from "../ridges/read.js";
import { type CompareOptions, optionsFor, settingsOf } from "./compare.js";
import { type Examination, examine } from "./examine/examine.js";
import type { Exhibit } from "./examine/exhibit.js";
import type { Side } from "./match/scale.js";
import type { Reference } from "./reference/types.js";
import { comparePair, type Settings } from "./stages.js";
import { foreignWarnings, isCopy, isForeign, referenceWarnings, unlikenessWarnings } from "./state/cautions.js";
import { doubtsOfBoth, verdictOf } from "./state/state.js";
import { prcOfMatch, type Traits, traitsOf } from "./weigh/weigh.js";

/** An image, a template, what `readPrint` returns, or what `prepareTemplate` returns. */
export type Verifiable = Exhibit | PreparedTemplate;

/** The options of `verify`. `dpi`, `ridges` and `channel` apply to every print that is not prepared already. */
export interface VerifyOptions extends RidgeOptions, Pick<CompareOptions, "ridgeEvidence"> {
  /** The false match rate: the most that a stranger's chance of a match may be. 0.001 by default. */
  fmr?: number;
  /** From `buildReference` or a saved file. It is checked at its first use, so do not change it afterwards. */
  reference?: Reference;
  /** What messages call the prints, in their order. */
  names?: readonly string[];
}

/** Whether a print is of an enrolled finger. */
export interface Verification {
  /** True if `chance` is at most `fmr`, and there is no reason to doubt it. */
  match: boolean;
  /** That of the enrolled impression that agrees best, as `compare` gives it. */
  score: number;
  /** The place of that impression in the list, from 0. */
  impression: number;
  /** That a stranger agrees as well with any of the impressions: the PRC times their number, and times 20 for two images. It is never put under `leastFmr`. */
  chance: number;
  fmr: number;
  /** The least rate that the reference can check. */
  leastFmr: number;
  /** False if a print could not be judged, so that a failure to match says nothing of the finger. The first warnings say why. */
  conclusive: boolean;
  /** The gravest first. */
  warnings: RankedWarning[];
}

const DEFAULT_FMR = 0.001;
/**
 * The PRC of two images is multiplied by this. Now and then two fingers have very like ridges, and the rate must hold on
 * each sensor, not only on average. It is what the worst of the held-out sets needs.
 */
export const RIDGE_MARGIN = 20;
// These are about casework, or about figures that a verification does not state. A copy has its own words.
const UNSAID = [
  "not-for-casework",
  "small-reference",
  "outside-validation",
  "lr-bounded",
  "prc-extrapolated",
  "identical-prints",
];
// It is the enrolled finger beyond doubt, so it matches. To refuse it would stop no attacker, who need only move a minutia.
const REPLAY: Warning = {
  code: "identical-prints",
  message: "The print is a copy of an enrolled one. No two captures are identical, so it may have been replayed.",
  severity: "caution",
};

interface Party {
  examined: Examination;
  traits: Traits;
  isForeign: boolean;
  prepared?: PreparedTemplate;
}

/** A reference, with what it says of every verification. */
interface Basis extends Settings {
  warnings: Warning[];
}

interface Judged extends Pick<Verification, "score" | "leastFmr"> {
  prc: number;
  warnings: Warning[];
}

// A service meets the same reference and the same prepared templates in call after call.
const bases = /* @__PURE__ */ new WeakMap<object, Basis>();
const parties = /* @__PURE__ */ new WeakMap<PreparedTemplate, Party>();
const BUILT_IN = {};

const isSaid = ({ code }: Warning): boolean => !UNSAID.includes(code);

function basisOf(reference?: Reference): Basis {
  let basis = bases.get(reference ?? BUILT_IN);
  if (basis) return basis;
  const settings = settingsOf({ reference });
  basis = { ...settings, warnings: referenceWarnings(settings.reference).filter(isSaid) };
  bases.set(reference ?? BUILT_IN, basis);
  return basis;
}

const isPrepared = (print: Verifiable): print is PreparedTemplate =>
  (print as PreparedTemplate)?.code instanceof Int32Array;

function examineParty(
  exhibit: Exhibit,
  side: Side,
  name: string,
  { dpi, ridges, channel, ridgeEvidence }: VerifyOptions,
): Party {
  const examined = examine(exhibit, {
    ...optionsFor(side, { dpi, ridges, channel, ridgeEvidence, characteristic: false }),
    name,
  });
  return { examined, traits: traitsOf(examined.print), isForeign: isForeign(examined.print) };
}

/** Its warnings have no name, since it may have another in its next call. */
function preparedParty(prepared: PreparedTemplate, name: string): Party {
  const party = examineParty(prepared.template as Exhibit, "print", name, {});
  for (const warning of party.examined.warnings) warning.message = warning.message.replace(`${name}: `, "");
  party.prepared = prepared;
  parties.set(prepared, party);
  return party;
}

/** The print to verify has the place 0, and the enrolled impressions follow it. */
function partyOf(print: Verifiable, place: number, options: VerifyOptions): Party {
  const name = options.names?.[place] ?? (place === 0 ? "the print" : `enrolled print ${place}`);
  if (!isPrepared(print)) return examineParty(print, place === 0 ? "mark" : "print", name, options);
  const party = parties.get(print) ?? preparedParty(print, name);
  const { examined, traits, isForeign, prepared } = party;
  if (examined.warnings.length === 0) return party;
  return { examined: { print: examined.print, warnings: named(name, examined.warnings) }, traits, isForeign, prepared };
}

/**
 * Two lists of minutiae have one reading, so their score and their PRC are those of `comparePair`. That would also try
 * other readings to explain a poor score, which takes a hundred times as long and cannot make a match.
 */
function judgeTemplates(probe: Party, enrolled: Party, basis: Basis): Judged {
  const { reference } = basis;
  probe.prepared ??= prepareTemplate(probe.examined.print);
  enrolled.prepared ??= prepareTemplate(enrolled.examined.print);
  const match = matchTemplates(probe.prepared, enrolled.prepared);
  const prc = prcOfMatch(reference.correspondence, probe.traits, enrolled.traits, match);
  const warnings = [
    ...basis.warnings,
    ...unlikenessWarnings(probe.examined.print, "mark", reference),
    ...unlikenessWarnings(enrolled.examined.print, "print", reference),
    ...foreignWarnings(probe.isForeign || enrolled.isForeign, reference),
    ...doubtsOfBoth([probe.examined, enrolled.examined]),
  ];
  return { score: match.score, prc, leastFmr: 1 / reference.correspondence.sample.pairs, warnings };
}

function judge(probe: Party, enrolled: Party, basis: Basis): Judged {
  const examined = { mark: probe.examined, print: enrolled.examined };
  if ((examined.mark.print.period ?? examined.print.print.period) === undefined)
    return judgeTemplates(probe, enrolled, basis);
  const { score, prc, leastCheckedPrc, ridges, warnings } = comparePair(examined, basis);
  return {
    score,
    prc: prc.value * (ridges ? RIDGE_MARGIN : 1),
    leastFmr: leastCheckedPrc,
    warnings: warnings.filter(isSaid),
  };
}

function requireCheckable(fmr: number, leastFmr: number): void {
  if (fmr >= leastFmr) return;
  const message = `fmr is ${fmr}, and the reference cannot check a rate under 1 in ${formatCount(Math.round(1 / leastFmr))}. Ask for a larger rate, or build a reference from more fingers.`;
  throw new RidgestatError("invalid-option", message);
}

/**
 * Decides whether a print is of an enrolled finger, such that at most the share `fmr` of strangers match. `enrolled` is
 * one impression of that finger, or a list of several. Throws if the reference cannot check so small a rate, or if a print
 * is not a fingerprint or has too few minutiae.
 */
export function verify(
  print: Verifiable,
  enrolled: Verifiable | readonly Verifiable[],
  options: VerifyOptions = {},
): Verification {
  const { fmr = DEFAULT_FMR } = options;
  if (!(typeof fmr === "number" && fmr > 0 && fmr < 1)) requireNumber("fmr", fmr, { above: 0, below: 1 });
  const basis = basisOf(options.reference);
  const list = (Array.isArray(enrolled) ? enrolled : [enrolled]) as Verifiable[];
  if (list.length === 0)
    throw new RidgestatError("invalid-input", "The list of enrolled impressions is empty. Give at least one.");
  if (Array.isArray(print))
    throw new RidgestatError(
      "invalid-input",
      "The print to verify is a list. Give it first, and the enrolled impressions second.",
    );
  const probe = partyOf(print, 0, options);
  let best: Verification | undefined;
  let leastPrc = Infinity;
  for (let impression = 0; impression < list.length; impression++) {
    const party = partyOf(list[impression], impression + 1, options);
    const { score, prc, leastFmr, warnings: doubts } = judge(probe, party, basis);
    requireCheckable(fmr, leastFmr);
    // Each impression gives a stranger another try (Bonferroni).
    const chance = Math.min(1, Math.max(leastFmr, list.length * prc));
    if (isCopy(probe.examined.print, party.examined.print)) doubts.push(REPLAY);
    const { conclusive, warnings } = verdictOf(fmr - chance, doubts);
    const match = conclusive && chance <= fmr;
    if (best && (match === best.match ? prc >= leastPrc : best.match)) continue;
    best = { match, score, impression, chance, fmr, leastFmr, conclusive, warnings };
    leastPrc = prc;
  }
  return best as Verification;
}
