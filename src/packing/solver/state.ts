import type { RandomState } from "../../core/random.ts";
import type { Master } from "./simplex.ts";
import type { Walk } from "./tabu.ts";
import type { Tree } from "./tree.ts";

export type Method = "tabu" | "root" | "dive" | "proof";

/** The solver on one instance between two steps: plain data. */
export interface SolverState {
  /** The best packing, flattened, and its number of bins. */
  best: Int32Array;
  bins: number;
  bound: number;
  /** The values of an LP's certificate for the bound. Null for a simple bound, and "search" for a proof by search. */
  proof: { readonly values: readonly number[]; readonly binValue: number } | "search" | null;
  /** The LP's own bound, once it has one. */
  relaxed: number | null;
  random: RandomState;
  readonly spent: Record<Method, number>;
  nodes: number;
  walk: (Walk & { readonly aside: Int32Array; readonly from: number; rounds: number }) | null;
  master: Master | null;
  isRootSolved: boolean;
  dive: Tree | null;
  dives: number;
  /** "abandoned" where the tree grew too wide to finish. */
  tree: Tree | "abandoned" | null;
}
