import { range, sum, sumBy } from "../core/lists.ts";
import { twoSidedNormalTail } from "./distributions.ts";
import { averageRanks, isNoise } from "./ranks.ts";

/** Up to this many differences, the p-value is exact. */
const MOST_FOR_EXACT = 50;

export interface SignedRankTest {
  /** Blocks where the first is lower, where the two tie, and where the second is lower. */
  readonly wins: number;
  readonly ties: number;
  readonly losses: number;
  /** The smaller of the two rank sums. */
  readonly statistic: number;
  readonly pValue: number;
  /** Whether the first has the greater rank sum of wins. */
  readonly favoursFirst: boolean;
}

/** Wilcoxon's two-sided signed-rank test. Tied blocks are dropped, and equal differences share a rank. */
export function signedRankTest(
  first: readonly number[],
  second: readonly number[],
): SignedRankTest {
  const scale = (at: number): number => Math.max(Math.abs(first[at]), Math.abs(second[at]));
  const differing = range(first.length).filter((at) => !isNoise(first[at] - second[at], scale(at)));
  const differences = differing.map((at) => first[at] - second[at]);
  const ranks = averageRanks(differences.map(Math.abs), differing.map(scale));
  const winning = ranks.filter((_, at) => differences[at] < 0);
  const total = sum(ranks);
  const statistic = Math.min(sum(winning), total - sum(winning));
  const deviation = Math.sqrt(sumBy(ranks, (rank) => rank * rank)) / 2;
  return {
    wins: winning.length,
    ties: first.length - ranks.length,
    losses: ranks.length - winning.length,
    statistic,
    favoursFirst: 2 * sum(winning) >= total,
    pValue:
      ranks.length <= MOST_FOR_EXACT
        ? exactTail(ranks, statistic)
        : twoSidedNormalTail(Math.max(0, total / 2 - statistic - 0.5) / deviation),
  };
}

/** Counts the ways to sign the ranks, doubled so that shared ones are whole. */
function exactTail(ranks: readonly number[], statistic: number): number {
  const ways = new Float64Array(2 * statistic + 1);
  ways[0] = 1;
  for (const rank of ranks) {
    for (let total = ways.length - 1; total >= 2 * rank; total--)
      ways[total] += ways[total - 2 * rank];
  }
  return Math.min(1, (2 * sum(ways)) / 2 ** ranks.length);
}
