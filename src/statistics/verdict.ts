import type { ControlComparison, PairComparison } from "./post-hoc.ts";

/** The first keeps Holm's procedure against the control for the sentence, and Nemenyi's for the rest. */
export const POST_HOC_TESTS = ["holm-nemenyi", "wilcoxon", "nemenyi", "holm", "shaffer"] as const;
export type PostHoc = (typeof POST_HOC_TESTS)[number];

/** The test that decides each pair, by name. */
export const POST_HOC_TITLES: Readonly<Record<PostHoc, string>> = {
  "holm-nemenyi": "Nemenyi",
  wilcoxon: "Wilcoxon with Holm",
  nemenyi: "Nemenyi",
  holm: "Holm over all pairs",
  shaffer: "Shaffer",
};

export function formatP(p: number): string {
  if (p === 0) return "< 1e-300";
  return p < 0.001 ? p.toExponential(2) : String(Number(p.toPrecision(3)));
}

export function adjustedP(pair: PairComparison, postHoc: PostHoc): number {
  return postHoc === "wilcoxon"
    ? pair.wilcoxon.holm
    : pair[postHoc === "holm-nemenyi" ? "nemenyi" : postHoc];
}

/** Marks the pairs that a test tells apart: none, unless Friedman's finds a difference at all. */
export function judged(
  pairs: readonly PairComparison[],
  postHoc: PostHoc,
  alpha: number,
  omnibusP: number,
): PairComparison[] {
  if (postHoc === "holm-nemenyi") return [...pairs];
  return pairs.map((pair) => {
    const significant = omnibusP <= alpha && adjustedP(pair, postHoc) <= alpha;
    const winner = postHoc === "wilcoxon" ? pair.wilcoxon.favours : pair.a;
    return { ...pair, significant, better: significant ? winner : null };
  });
}

interface Findings {
  readonly postHoc: PostHoc;
  readonly alpha: number;
  readonly control: string;
  readonly againstControl: readonly ControlComparison[];
  readonly pairs: readonly PairComparison[];
}

/** The better of the control and another, or null if they cannot be told apart. */
function betterOf(
  { postHoc, alpha, control, pairs }: Findings,
  { name, holm, z }: ControlComparison,
): string | null {
  if (postHoc === "holm-nemenyi") return holm > alpha ? null : z > 0 ? control : name;
  return (
    pairs.find(({ a, b }) => (a === control && b === name) || (a === name && b === control))
      ?.better ?? null
  );
}

export function verdictSentence(p: number, findings: Findings): string {
  const { postHoc, alpha, control, againstControl } = findings;
  const test = `Friedman's test with the tie correction, p ${p === 0 ? "" : "= "}${formatP(p)}`;
  if (p > alpha)
    return `No difference between the algorithms is significant at α = ${alpha} (${test}).`;
  const list = (includes: (better: string | null) => boolean): string => {
    const names = againstControl
      .filter((other) => includes(betterOf(findings, other)))
      .map(({ name }) => name);
    if (names.length > 5) return `${names.slice(0, 3).join(", ")} and ${names.length - 3} more`;
    return new Intl.ListFormat("en-GB").format(names);
  };
  const clauses = [
    ["is significantly better than", list((better) => better === control)],
    ["is significantly worse than", list((better) => better !== null && better !== control)],
    ["cannot be told apart from", list((better) => better === null)],
  ].flatMap(([relation, names]) => (names === "" ? [] : [`${relation} ${names}`]));
  const procedure = postHoc === "holm-nemenyi" ? "Holm's procedure" : POST_HOC_TITLES[postHoc];
  return `The algorithms differ at α = ${alpha} (${test}). By ${procedure}, ${control} ${clauses.join("; it ")}.`;
}

/** With few blocks, even a pair that differs in all of them cannot pass Holm's first step. */
export function powerNotes({ postHoc, alpha, pairs }: Findings, blocks: number): string[] {
  const needed = Math.ceil(Math.log2((2 * pairs.length) / alpha));
  return postHoc === "wilcoxon" && blocks < needed
    ? [
        `Wilcoxon with Holm needs at least ${needed} blocks to tell any of ${pairs.length} pairs apart, and there are ${blocks}. Rank more problems or fewer algorithms, or choose another post hoc test.`,
      ]
    : [];
}
