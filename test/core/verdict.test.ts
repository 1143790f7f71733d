import * as fc from "fast-check";
import { expect, test } from "vitest";
import { range } from "../../src/core/lists.ts";
import { Random } from "../../src/core/random.ts";
import { bibtexOf } from "../../src/reports/citation.ts";
import { indistinctGroups, loosePairs } from "../../src/reports/diagram.ts";
import { rankTable } from "../../src/statistics/ranking.ts";
import { SEED } from "../support/arbitraries.ts";

function tableOf(seed, blocks = 25) {
  const random = Random.from("verdict", seed);
  const spreads = range(6).map(() => random.between(1, 30));
  return {
    algorithms: [..."ABCDEF"],
    blocks: range(blocks).map(String),
    values: range(blocks).map(() =>
      spreads.map((spread, at) => 2 * at + random.between(-spread, spread)),
    ),
  };
}

test.each(["wilcoxon", "nemenyi", "holm", "shaffer"])(
  "with %s, the sentence, the pairs and the diagram agree",
  async (postHoc) => {
    const verdicts = new Set();
    const property = fc.property(fc.nat(), (seed) => {
      const result = rankTable(tableOf(seed), { postHoc });
      const place = (name) => result.ranking.findIndex((row) => row.name === name);
      const [groups, loose] = [indistinctGroups(result), loosePairs(result)];
      const untold = result.summary.startsWith("No ")
        ? "A B C D E F"
        : (/told apart from (.*)/.exec(result.summary)?.[1] ?? "");
      for (const { a, b, significant } of result.pairs) {
        const isJoined =
          groups.some(([first, last]) => first <= place(a) && place(b) <= last) ||
          loose.some(([first, ...others]) => first === place(a) && others.includes(place(b)));
        expect(isJoined).toBe(!significant);
        if (a === result.control) expect(untold.includes(b)).toBe(!significant);
        verdicts.add(significant);
      }
    });
    await fc.assert(property, { seed: SEED, numRuns: 60 });
    expect(verdicts.size).toBe(2);
  },
);

test("a ranking says when Wilcoxon's test has too few blocks to find anything", () => {
  expect(rankTable(tableOf(1, 9), { postHoc: "wilcoxon" }).notes.join()).toMatch(
    /at least 10 blocks/,
  );
  expect(rankTable(tableOf(1, 10), { postHoc: "wilcoxon" }).notes).toEqual([]);
});

test("a name cannot break out of its BibTeX field", () => {
  const entry = bibtexOf({
    id: "0123456789",
    title: "}} @x{\\input",
    author: "{Zoë",
    createdAt: "2026-01-01",
    shortUrl: "https://example.org/e/1",
  });
  expect(entry).toContain(
    "title = {{\\textbraceright{}\\textbraceright{} @x\\textbraceleft{}\\textbackslash{}input}},",
  );
  expect(entry).toContain('author = {{\\textbraceleft{}Zo\\"{e}}},');
});
