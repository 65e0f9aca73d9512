// Moves one print to another group, and draws both groups afresh. A small group is fitted so closely to its own
// prints that the Gibbs step, which holds the parameters still, seldom lets one leave or another join.
import { uniformIndex } from "../core/random";
import { allocatePoints, selectGroup } from "./density";
import { accepts } from "./distributions";
import { logEvidence, proposeGroup } from "./group";
import { Group, Tally } from "./model";
import { allocateInTurn } from "./sequential";
import { Move, State } from "./state";

// Between groups with more prints than this in all, the Gibbs step does as well for less.
const MAX_PRINTS = 40;

/** Tallies the points of group `g`, but for those of one print. */
function tallyOthers(state: State, g: i32, print: i32, tallies: Tally): Group {
  const group = state.groups.at(g);
  state.gather(g);
  selectGroup(group);
  tallies.clear(group.count);
  for (let i = 0; i < state.memberCount; i++) if (state.members[i] !== print) allocatePoints(state.members[i], tallies);
  return group;
}

export function transferPrint(state: State): void {
  if (state.groupCount === 1) return;
  const print = uniformIndex(state.printCount);
  const from = state.labels[print];
  const to = (from + 1 + uniformIndex(state.groupCount - 1)) % state.groupCount;
  if (state.groups.at(from).prints + state.groups.at(to).prints > MAX_PRINTS) return;
  const tallies = state.tallies;

  const source = tallyOthers(state, from, print, tallies);
  const smaller = state.candidate;
  smaller.copy(source);
  smaller.prints -= 1;
  proposeGroup(smaller, tallies);
  let logRatio = logEvidence(smaller, tallies);
  logRatio += allocateInTurn(print, source, tallies, true);
  logRatio -= logEvidence(source, tallies);

  const target = tallyOthers(state, to, print, tallies);
  const larger = state.secondCandidate;
  larger.copy(target);
  larger.prints += 1;
  logRatio -= logEvidence(target, tallies);
  logRatio -= allocateInTurn(print, larger, tallies, false);
  proposeGroup(larger, tallies);
  logRatio += logEvidence(larger, tallies);

  if (!state.record(Move.Transfer, accepts(logRatio + Math.log(target.weight / source.weight)))) return;
  source.copy(smaller);
  target.copy(larger);
  state.labels[print] = to;
}
