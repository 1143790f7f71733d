import { range } from "../core/lists.ts";
import { bonferroni, finner, hochberg, holm, li, shaffer } from "./adjust.ts";
import { criticalRange, rangeTail, twoSidedNormalTail } from "./distributions.ts";
import { signedRankTest } from "./wilcoxon.ts";

export interface Contender {
  readonly name: string;
  readonly meanRank: number;
  /** By block, with lower as better. */
  readonly costs: readonly number[];
}

export interface ControlComparison {
  readonly name: string;
  /** Positive where the control ranks better. */
  readonly z: number;
  readonly pValue: number;
  readonly bonferroni: number;
  readonly holm: number;
  readonly hochberg: number;
  readonly finner: number;
  readonly li: number;
}

export interface PairComparison {
  /** `a` is the better ranked. */
  readonly a: string;
  readonly b: string;
  readonly rankDifference: number;
  readonly z: number;
  readonly pValue: number;
  readonly nemenyi: number;
  /** By the ranking's post hoc test, as the diagram shows. `better` names the winner of such a pair. */
  readonly significant: boolean;
  readonly better: string | null;
  readonly holm: number;
  readonly shaffer: number;
  readonly wins: number;
  readonly ties: number;
  readonly losses: number;
  readonly wilcoxon: {
    readonly statistic: number;
    readonly pValue: number;
    readonly holm: number;
    readonly favours: string;
  };
}

function standardError(contenders: readonly Contender[]): number {
  const k = contenders.length;
  return Math.sqrt((k * (k + 1)) / (6 * contenders[0].costs.length));
}

/** Nemenyi's critical difference between mean ranks. */
export function criticalDifference(contenders: readonly Contender[], alpha: number): number {
  return (criticalRange(alpha, contenders.length) / Math.SQRT2) * standardError(contenders);
}

export function compareWithControl(
  contenders: readonly Contender[],
  control: Contender,
): ControlComparison[] {
  const others = contenders.filter((contender) => contender !== control);
  const scores = others.map(
    ({ meanRank }) => (meanRank - control.meanRank) / standardError(contenders),
  );
  const p = scores.map(twoSidedNormalTail);
  const adjusted = [bonferroni, holm, hochberg, finner, li].map((adjust) => adjust(p));
  return others.map(({ name }, at) => ({
    name,
    z: scores[at],
    pValue: p[at],
    bonferroni: adjusted[0][at],
    holm: adjusted[1][at],
    hochberg: adjusted[2][at],
    finner: adjusted[3][at],
    li: adjusted[4][at],
  }));
}

/** `contenders` are in rank order. */
export function compareAllPairs(
  contenders: readonly Contender[],
  critical: number,
): PairComparison[] {
  const k = contenders.length;
  const pairs = range(k).flatMap((first) =>
    contenders.slice(first + 1).map((b) => [contenders[first], b]),
  );
  const scores = pairs.map(([a, b]) => (b.meanRank - a.meanRank) / standardError(contenders));
  const p = scores.map(twoSidedNormalTail);
  const signed = pairs.map(([a, b]) => signedRankTest(a.costs, b.costs));
  const [byHolm, byShaffer, signedHolm] = [
    holm(p),
    shaffer(p, k),
    holm(signed.map((test) => test.pValue)),
  ];
  return pairs.map(([a, b], at) => {
    const { wins, ties, losses, statistic, pValue, favoursFirst } = signed[at];
    const significant = b.meanRank - a.meanRank >= critical;
    return {
      a: a.name,
      b: b.name,
      rankDifference: b.meanRank - a.meanRank,
      z: scores[at],
      pValue: p[at],
      nemenyi: rangeTail(scores[at] * Math.SQRT2, k),
      significant,
      better: significant ? a.name : null,
      holm: byHolm[at],
      shaffer: byShaffer[at],
      wins,
      ties,
      losses,
      wilcoxon: {
        statistic,
        pValue,
        holm: signedHolm[at],
        favours: favoursFirst ? a.name : b.name,
      },
    };
  });
}
