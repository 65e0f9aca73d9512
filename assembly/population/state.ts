// The state of a chain, and the working memory that its moves share.
import { Span } from "../core/span";
import { Group, settings, Tally } from "./model";

/** The moves whose acceptance is counted, in the order of the bindings' list. */
export enum Move {
  GroupSplit,
  GroupMerge,
  ComponentSplit,
  ComponentMerge,
  Transfer,
}

@unmanaged
export class State {
  printCount: i32;
  groupCount: i32;
  groups: Group;
  /** The group of each print. */
  labels: Span<i32>;
  /** For each group, the log-likelihood of each print under it. */
  private table: Span<f64>;
  /** For each move, how often it was tried and how often accepted. */
  private counters: Span<f64>;

  /** The prints that the current move is about. */
  members: Span<i32>;
  memberCount: i32;
  /** A proposed group, and the log-likelihood under it of each of `members`. */
  candidate: Group;
  candidateLikelihoods: Span<f64>;
  tallies: Tally;
  /** For a move that changes two groups. */
  secondCandidate: Group;
  /** Room for a value for each group or component. */
  logs: Span<f64>;
  logWeights: Span<f64>;

  static allocate(printCount: i32, counters: Span<f64>): State {
    const maxGroups = <i32>settings.maxGroups;
    const state = changetype<State>(Span.allocate<u8>(<i32>offsetof<State>()));
    state.printCount = printCount;
    state.groups = Group.allocate(maxGroups);
    state.labels = Span.allocate<i32>(printCount);
    state.table = Span.allocate<f64>(maxGroups * printCount);
    state.counters = counters;
    state.members = Span.allocate<i32>(printCount);
    state.candidate = Group.allocate();
    state.candidateLikelihoods = Span.allocate<f64>(printCount);
    state.logWeights = Span.allocate<f64>(maxGroups);
    state.tallies = Tally.allocate();
    state.secondCandidate = Group.allocate();
    state.logs = Span.allocate<f64>(max(maxGroups, <i32>settings.maxComponents));
    return state;
  }

  @inline likelihoods(g: i32): Span<f64> {
    return this.table.from(g * this.printCount);
  }

  /** Lists in `members` the prints of either group, in order. */
  gather(g: i32, other: i32 = -1): void {
    let count = 0;
    for (let print = 0; print < this.printCount; print++) {
      this.members[count] = print;
      count += <i32>(this.labels[print] === g) | <i32>(this.labels[print] === other);
    }
    this.memberCount = count;
  }

  /** Drops a group that has no print; the last group takes its place. */
  removeGroup(g: i32): void {
    const last = --this.groupCount;
    this.groups.at(g).copy(this.groups.at(last));
    this.likelihoods(g).copy(this.likelihoods(last), this.printCount);
    for (let print = 0; print < this.printCount; print++) if (this.labels[print] === last) this.labels[print] = g;
  }

  /** Counts an attempt, and passes its outcome on. */
  record(move: Move, accepted: bool): bool {
    this.counters[2 * move] += 1;
    if (accepted) this.counters[2 * move + 1] += 1;
    return accepted;
  }
}
