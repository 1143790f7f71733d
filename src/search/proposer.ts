import type { Random } from "../core/random.ts";

/** A sentence, and the numbers from which its proposer can rebuild it. */
export interface Proposal {
  readonly sentence: string | null;
  readonly code: readonly number[];
}

/** A proposal that was scored in full. Lower is better. */
export interface Scored {
  readonly code: readonly number[];
  readonly size: number;
  readonly fitness: number;
}

/** Like a `Strategy`, but over sentences. It may read the best so far, which are in order. */
export interface Proposer<State = unknown> {
  start(random: Random): State;
  ask(state: State, best: readonly Scored[], random: Random): Proposal;
  tell(state: State, fitness: number): void;
}
