import { describe, expect, test } from "vitest";
import { range } from "../../src/core/lists.ts";
import {
  chiSquaredTail,
  criticalRange,
  rangeTail,
  twoSidedNormalTail,
} from "../../src/statistics/distributions.ts";
import { rankTable } from "../../src/statistics/ranking.ts";
import { averageRanks } from "../../src/statistics/ranks.ts";
import { readResultsTable } from "../../src/statistics/read/read-table.ts";
import { signedRankTest } from "../../src/statistics/wilcoxon.ts";
import { refusalOf } from "../support/refusal.ts";
import { hasData, sharedCsv, sharedFile } from "../support/shared.ts";

const tableOf = (values) => ({
  algorithms: values[0].map((_, at) => "ABCDEFGH"[at]),
  blocks: values.map((_, at) => `p${at}`),
  values,
});
const expectDigits = (found, wanted, digits = 6) =>
  expect(Math.abs(found / wanted - 1), `${found} against ${wanted}`).toBeLessThan(
    5 * 10 ** -digits,
  );

describe.skipIf(!hasData)("published tables", () => {
  const rank = (name) =>
    rankTable(readResultsTable(sharedFile(`data/statistics/${name}.csv`)).table, {
      higherIsBetter: true,
    });

  test.each([
    ["demsar2006_table6", 9.857143, 10.95238, 3.986667, 4.627905, 1.253559],
    ["demsar2006_table6_untied", 9.278571, 10.22835, 3.686313, 4.523235, 1.253559],
    ["garcia2008_table2", 39.64667, 39.91275, 14.30872, 10.9434, 1.113609],
    ["garcia2010", 16.225, 16.36134, 6.690722, 11.7671, 0.9574216],
  ])("%s has its statistics to six digits", (name, ...wanted) => {
    const { friedman, tieCorrected, imanDavenport, quade, criticalDifference } = rank(name);
    const found = [friedman, tieCorrected, imanDavenport, quade].map(({ statistic }) => statistic);
    for (const [at, value] of [...found, criticalDifference].entries())
      expectDigits(value, wanted[at], 7);
  });

  test("García et al. (2010): p-values against the control", () => {
    const { control, againstControl, friedman } = rank("garcia2010");
    expect(control).toBe("PDFC");
    expectDigits(friedman.pValue, 0.001019673);
    const figures = (name) => {
      const row = againstControl.find((one) => one.name === name);
      return [row.pValue, row.bonferroni, row.holm, row.hochberg, row.finner, row.li];
    };
    // Finner's formula gives 1 - (1 - p)³ = 1.70973e-4 here, and not Bonferroni's 3p as is often quoted.
    const finner = 1 - (1 - 5.69941e-5) ** 3;
    for (const [at, value] of [
      5.69941e-5,
      1.70982e-4,
      1.70982e-4,
      1.70982e-4,
      finner,
      6.04577e-5,
    ].entries())
      expectDigits(figures("FH_GBML")[at], value);
    for (const name of ["NNEP", "IS_CHC_1NN"]) {
      expect(figures(name).map((value) => value.toFixed(5))).toEqual([
        "0.05735",
        "0.17204",
        "0.11469",
        "0.05735",
        "0.08477",
        "0.05735",
      ]);
    }
  });

  test("García and Herrera (2008): all pairs, as scmamp computes them", () => {
    const { pairs, friedman } = rank("garcia2008_table2");
    expectDigits(friedman.pValue, 5.121368e-8);
    const rows = sharedCsv("data/statistics/garcia2008_pairs_computed.csv");
    expect(rows).toHaveLength(10);
    for (const row of rows) {
      const pair = pairs.find(({ a, b }) => [a, b].sort().join() === [row.a, row.b].sort().join());
      for (const [found, wanted] of [
        [pair.pValue, row.p],
        [pair.holm, row.holm],
        [pair.shaffer, row.shaffer],
      ])
        expectDigits(found, Number(wanted));
    }
  });
});

test("aligned ranks, worked by hand", () => {
  // Aligned: [-1, 1], [-2, 2], [3, -3]; ranks [3, 4], [2, 5], [6, 1]; T = (221 - 220.5) / (91 - 73.5).
  expect(
    rankTable(
      tableOf([
        [0, 2],
        [10, 14],
        [26, 20],
      ]),
    ).alignedRanks.statistic,
  ).toBeCloseTo(1 / 35, 12);
});

test("small p-values keep their digits", () => {
  expectDigits(chiSquaredTail(85.789215, 16), 1.48e-11, 3);
  expectDigits(chiSquaredTail(1000, 2), Math.exp(-500), 9);
  // The range of two normal values is √2 times the size of one.
  for (const width of [0.5, 4, 30])
    expectDigits(rangeTail(width, 2), twoSidedNormalTail(width / Math.SQRT2), 9);
  for (const groups of [3, 17, 60])
    for (const alpha of [0.0001, 0.05, 0.5])
      expectDigits(rangeTail(criticalRange(alpha, groups), groups), alpha, 4);
});

test("Wilcoxon's test is exact for few blocks, drops ties, and is normal for many", () => {
  expect(signedRankTest([1, 2, 3, 4, 5, 9], [2, 4, 6, 8, 10, 9])).toEqual({
    wins: 5,
    ties: 1,
    losses: 0,
    statistic: 0,
    favoursFirst: true,
    pValue: 2 / 32,
  });
  expect(signedRankTest([3, 0, 0, 0, 0, 0], [1, 1, 3, 4, 5, 6]).pValue).toBe(6 / 64);
  const differences = range(60).map((at) => (at < 30 ? at + 1 : -at - 1));
  // W = 465, mean 915, variance 60 · 61 · 121 / 24, less a half for continuity.
  expectDigits(
    signedRankTest(differences, range(60).fill(0)).pValue,
    twoSidedNormalTail(449.5 / Math.sqrt(18_452.5)),
  );
});

test("Wilcoxon's p for a pair does not depend on the pool", () => {
  const values = range(8).map((at) => [at, at + ((at * 5) % 7) - 1, at + 0.5]);
  const pOf = (table) =>
    rankTable(tableOf(table)).pairs.find(({ a, b }) => a + b === "AB").wilcoxon.pValue;
  expect(pOf(values)).toBe(pOf(values.map((row) => row.slice(0, 2))));
});

test("rounding noise is a tie, and a small real difference is not", () => {
  expect(averageRanks([0.1 + 0.2, 0.3, 1e-30, 1e-20])).toEqual([3.5, 3.5, 1, 2]);
});

test("the direction is stated, and turns the ranking and its control round", () => {
  const table = tableOf([
    [1, 2, 3],
    [1, 3, 2],
    [1, 2, 3],
  ]);
  expect(rankTable(table)).toMatchObject({ direction: "lower is better", control: "A" });
  expect(rankTable(table, { higherIsBetter: true })).toMatchObject({
    direction: "higher is better",
    control: "C",
  });
});

test("an all-tied table and a unanimous one get a plain answer", () => {
  const tied = rankTable(
    tableOf([
      [1, 1, 1],
      [2, 2, 2],
    ]),
  );
  expect(tied.summary).toMatch(/ties in every block/);
  for (const name of ["friedman", "tieCorrected", "imanDavenport", "alignedRanks", "quade"])
    expect(tied[name]).toMatchObject({ statistic: 0, pValue: 1 });
  expect(tied.againstControl[0]).toMatchObject({ finner: 1, li: 1 });
  const unanimous = rankTable(
    tableOf([
      [1, 2],
      [1, 2],
      [1, 2],
    ]),
  );
  expect(unanimous).toMatchObject({
    friedman: { statistic: 3 },
    imanDavenport: { statistic: null },
    notes: [expect.stringMatching(/no finite value/)],
  });
});

test.each([
  [[[1], [2]], {}, /two algorithms/],
  [[[1, 2]], {}, /two blocks/],
  [[[1, 2], [1]], {}, /"B" has no finite value for "p1"/],
  [
    [
      [1, 2],
      [2, 1],
    ],
    { control: "Z" },
    /"Z" is not in this ranking/,
  ],
  [
    [
      [1, 2],
      [2, 1],
    ],
    { alpha: 2 },
    /alpha must be/,
  ],
])("%j with %j gets a named cause", (values, options, cause) => {
  expect(refusalOf(() => rankTable(tableOf(values), options)).message).toMatch(cause);
});
