import { InputError, quote } from "../core/input-error.ts";
import { enforce } from "../core/limits.ts";
import { columnSums, type OmnibusTests, omnibusTests } from "./omnibus.ts";
import {
  type Contender,
  type ControlComparison,
  compareAllPairs,
  compareWithControl,
  criticalDifference,
  type PairComparison,
} from "./post-hoc.ts";
import { averageRanks } from "./ranks.ts";
import type { ResultsTable } from "./table.ts";
import type { PostHoc } from "./verdict.ts";
import { judged, powerNotes, verdictSentence } from "./verdict.ts";

export const ALPHA_RANGE = { min: 0.0001, max: 0.5 } as const;

export interface RankingOptions {
  readonly higherIsBetter?: boolean;
  readonly alpha?: number;
  /** An algorithm's name. The default is the best ranked. */
  readonly control?: string;
  /** The test behind the summary, `pairs[].significant` and the diagram. */
  readonly postHoc?: PostHoc;
}

export interface Ranking extends OmnibusTests {
  readonly higherIsBetter: boolean;
  readonly direction: "higher is better" | "lower is better";
  readonly alpha: number;
  readonly postHoc: PostHoc;
  readonly blocks: number;
  /** Best first. Equal mean ranks share a `rank`. */
  readonly ranking: { readonly rank: number; readonly name: string; readonly meanRank: number }[];
  readonly criticalDifference: number;
  readonly control: string;
  readonly againstControl: ControlComparison[];
  readonly pairs: PairComparison[];
  readonly summary: string;
  readonly notes: string[];
}

/**
 * Friedman's ranking of a table's algorithms, with its omnibus and post hoc tests.
 *
 * @example
 * rankTable({ algorithms: ["A", "B"], blocks: ["x", "y"], values: [[1, 2], [3, 5]] });
 */
export function rankTable(table: ResultsTable, options: RankingOptions = {}): Ranking {
  const { higherIsBetter = false, alpha = 0.05, postHoc = "holm-nemenyi" } = options;
  checkTable(table, alpha);
  const costs = table.values.map((row) => row.map((value) => (higherIsBetter ? -value : value)));
  const ranks = costs.map((row) => averageRanks(row));
  const contenders: Contender[] = columnSums(ranks)
    .map((total, column) => ({
      name: table.algorithms[column],
      meanRank: total / ranks.length,
      costs: costs.map((row) => row[column]),
    }))
    .sort((a, b) => a.meanRank - b.meanRank);
  const control = findControl(contenders, options.control);
  const tests = omnibusTests(costs, ranks);
  const critical = criticalDifference(contenders, alpha);
  const againstControl = compareWithControl(contenders, control);
  const p = tests.tieCorrected.pValue ?? 1;
  const pairs = judged(compareAllPairs(contenders, critical), postHoc, alpha, p);
  const findings = { postHoc, alpha, control: control.name, againstControl, pairs };
  const allTied = ranks.every((row) => row.every((rank) => rank === row[0]));
  const agreed = tests.imanDavenport.statistic === null || tests.quade.statistic === null;
  return {
    higherIsBetter,
    direction: higherIsBetter ? "higher is better" : "lower is better",
    alpha,
    postHoc,
    blocks: ranks.length,
    ranking: contenders.map(({ name, meanRank }) => ({
      rank: 1 + contenders.filter((other) => other.meanRank < meanRank).length,
      name,
      meanRank,
    })),
    ...tests,
    criticalDifference: critical,
    control: control.name,
    againstControl,
    pairs,
    summary: allTied
      ? "Every algorithm ties in every block, so there is no difference to test."
      : verdictSentence(p, findings),
    notes: [
      ...(agreed
        ? [
            "Every block ranks the algorithms alike, so an F statistic has no finite value and is null. Use Friedman's.",
          ]
        : []),
      ...powerNotes(findings, ranks.length),
    ],
  };
}

function checkTable({ algorithms, blocks, values }: ResultsTable, alpha: number): void {
  const refuse = (cause: string): InputError => new InputError(cause, {}, "unprocessable");
  enforce("tableAlgorithms", algorithms.length);
  enforce("tableBlocks", values.length);
  if (!(alpha >= ALPHA_RANGE.min && alpha <= ALPHA_RANGE.max)) {
    throw new InputError(`alpha must be from ${ALPHA_RANGE.min} to ${ALPHA_RANGE.max}.`);
  }
  if (algorithms.length < 2)
    throw refuse(
      `A ranking needs at least two algorithms; there ${algorithms.length === 1 ? "is one" : "are none"}.`,
    );
  if (values.length < 2)
    throw refuse(
      `A ranking needs at least two blocks (problems); there ${values.length === 1 ? "is one" : "are none"}.`,
    );
  const repeated = algorithms.find((name, at) => algorithms.indexOf(name) !== at);
  if (repeated !== undefined) throw refuse(`Two algorithms are named ${quote(repeated)}.`);
  for (const [block, row] of values.entries()) {
    const missing = algorithms.find((_, column) => !(Math.abs(row[column]) < 1e300));
    if (missing !== undefined)
      throw refuse(`${quote(missing)} has no finite value for ${quote(blocks[block])}.`);
  }
}

function findControl(contenders: readonly Contender[], name: string | undefined): Contender {
  const control = name === undefined ? contenders[0] : contenders.find((one) => one.name === name);
  if (control !== undefined) return control;
  const names = contenders.map((one) => quote(one.name)).join(", ");
  throw new InputError(
    `The control ${quote(name ?? "")} is not in this ranking, which has ${names}.`,
  );
}
