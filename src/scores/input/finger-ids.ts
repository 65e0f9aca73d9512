import { RidgestatError } from "../../core/error.js";
import { formatCount } from "../../core/format.js";
import type { Warning } from "../../core/types.js";
import { type Fingers, fingersBySet } from "../resampling/fingers.js";

/** The finger on each side of each pair, by number or by name. */
export interface FingerIds {
  probe: ArrayLike<number> | ArrayLike<string>;
  gallery: ArrayLike<number> | ArrayLike<string>;
}

/** Ids for the two sides of each pair, from those or from one id for each row. */
export const sidesOf = (ids: FingerIds | FingerIds["probe"]): FingerIds =>
  typeof ids === "object" && "probe" in ids ? ids : { probe: ids, gallery: ids };

// With fewer, a bootstrap of fingers has too few ways to vary for its intervals to hold their level.
const FEW_FINGERS = 20;

function isSeries(ids: ArrayLike<unknown>): ids is Int32Array {
  if (!(ids instanceof Int32Array)) return false;
  for (let i = 0; i < ids.length; i++) if (ids[i] < 0 || ids[i] >= 2 * ids.length) return false;
  return true;
}

function numbered({ probe, gallery }: FingerIds): Fingers {
  if (isSeries(probe) && isSeries(gallery)) return { probe, gallery };
  const numbers = new Map<string, number>();
  const renumber = (side: string, ids: ArrayLike<unknown>): Int32Array =>
    Int32Array.from(ids, (id, i) => {
      if (typeof id !== "string" && !Number.isFinite(id)) {
        throw new RidgestatError("invalid-input", `fingers.${side}[${i}] is ${id}; expected a number or a name.`);
      }
      const name = String(id);
      if (!numbers.has(name)) numbers.set(name, numbers.size);
      return numbers.get(name) as number;
    });
  return { probe: renumber("probe", probe), gallery: renumber("gallery", gallery) };
}

/** The two sides of a genuine pair are one finger, whatever they are called: ids of images also serve. */
function joined(fingers: Fingers, genuine: Uint8Array): Fingers {
  const { probe, gallery } = fingers;
  let parents: Int32Array | undefined;
  const root = (id: number, tree: Int32Array): number => {
    let node = id;
    while (tree[node] !== node) node = tree[node] = tree[tree[node]];
    return node;
  };
  for (let i = 0; i < genuine.length; i++) {
    if (!genuine[i] || probe[i] === gallery[i]) continue;
    parents ??= new Int32Array(2 * genuine.length).map((_, id) => id);
    parents[root(probe[i], parents)] = root(gallery[i], parents);
  }
  const tree = parents;
  return tree ? { probe: probe.map((id) => root(id, tree)), gallery: gallery.map((id) => root(id, tree)) } : fingers;
}

/** The fingers as one series of numbers, with what a reader must know about resampling them. */
export function checkedFingers(
  ids: FingerIds,
  genuine: Uint8Array,
  unit: "finger" | "subject",
): { fingers: Fingers; count: number; warnings: Warning[] } {
  const fingers = joined(numbered(ids), genuine);
  const count = fingersBySet(fingers)[0].length;
  const remedy = "Check the ids, or treat the rows as independent (--independent).";
  if (count < 3) {
    throw new RidgestatError(
      "too-little-data",
      `The pairs come from ${count} of the 3 or more ${unit}s that resampling needs. ${remedy}`,
    );
  }
  const warnings: Warning[] = [];
  if (count < FEW_FINGERS) {
    const message = `The pairs come from only ${count} ${unit}s. With fewer than ${FEW_FINGERS}, the intervals may be too narrow.`;
    warnings.push({ code: "few-fingers", message });
  }
  let contradictions = 0;
  for (let i = 0; i < genuine.length; i++) if (!genuine[i] && fingers.probe[i] === fingers.gallery[i]) contradictions++;
  if (contradictions > 0 && unit === "finger") {
    const message = `Impostor pairs with the same finger on both sides: ${formatCount(contradictions)}. ${remedy}`;
    warnings.push({ code: "impostor-same-finger", message });
  }
  return { fingers, count, warnings };
}
