import type { Meter } from "../../core/meter.ts";
import type { Random } from "../../core/random.ts";
import type { Demand, Pattern } from "../demand.ts";
import { isPattern, patternOf } from "./columns.ts";
import { branchesOf } from "./completions.ts";
import { firstFitDecreasing } from "./first-steps.ts";
import { certify, relax, SLACK } from "./relaxation.ts";
import type { Simplex } from "./simplex.ts";

/** Bins to fix, each with how many of it. */
type Branch = readonly (readonly [Pattern, number])[];

/**
 * A depth-first search for a packing into `target` bins, as plain data. Each level holds its
 * untried branches, and last the one that is being tried. A dive tries a few that the LP suggests;
 * a proof tries all.
 */
export interface Tree {
  readonly kind: "dive" | "proof";
  readonly target: number;
  readonly levels: Branch[][];
  nodes: number;
}

export type TreeOutcome = "open" | "exhausted" | "abandoned";

export interface TreeContext {
  readonly demand: Demand;
  readonly simplex: Simplex;
  readonly random: Random;
  readonly meter: Meter;
  /** Takes any packing that the search comes by. True if it is good enough to stop. */
  offer(bins: number, build: () => Pattern[]): boolean;
}

/** Keeps the saved state small. */
const MOST_STORED = 12_000;
const DIVE_WIDTH = 3;

/** Works on one node. */
export function stepTree(tree: Tree, context: TreeContext): TreeOutcome {
  const { demand, simplex, meter } = context;
  const fixed = tree.levels.flatMap((level) => level[level.length - 1]);
  const counts = demand.counts.slice();
  let used = 0;
  for (const [pattern, times] of fixed) {
    for (const kind of pattern) counts[kind] -= times;
    used += times;
  }
  const rest = { ...demand, counts };
  const greedy = firstFitDecreasing(rest);
  meter.charge(3000 + 100 * fixed.length + 200 * greedy.length + 30 * counts.length);
  if (
    context.offer(used + greedy.length, () => [
      ...fixed.flatMap(([pattern, times]) => Array<Pattern>(times).fill(pattern)),
      ...greedy,
    ])
  )
    return "open";
  const bins = tree.target - used;
  const verdict =
    bins <= 0 ? "beyond" : relax(simplex, rest, tree.kind === "dive" ? bins : 0, bins, meter);
  if (verdict === null) return "open";
  tree.nodes++;
  const branches =
    bins <= 0
      ? []
      : tree.kind === "dive"
        ? suggested(rest, bins, tree, context)
        : complete(rest, bins, context);
  if (
    branches === null ||
    tree.levels.reduce((total, level) => total + level.length, branches.length) > MOST_STORED
  )
    return "abandoned";
  if (branches.length > 0) tree.levels.push(branches.reverse());
  else {
    while (tree.levels.at(-1)?.length === 1) tree.levels.pop();
    if (tree.levels.length === 0) return "exhausted";
    tree.levels[tree.levels.length - 1].pop();
  }
  return "open";
}

function usedPatterns(
  { counts }: Demand,
  { master, usage }: Simplex,
): { pattern: Pattern; usage: number }[] {
  return master.basis
    .map((column, row) => ({
      pattern:
        !isPattern(master.columns, column) || usage[row] < 1e-4
          ? []
          : patternOf(master.columns, column, counts),
      usage: usage[row],
    }))
    .filter(({ pattern }) => pattern.length > 0);
}

function suggested(
  rest: Demand,
  bins: number,
  { nodes }: Tree,
  { simplex, random }: TreeContext,
): Branch[] {
  if (simplex.objective > bins + SLACK) return [];
  const used = usedPatterns(rest, simplex);
  const left = rest.counts.slice();
  // Bins that the LP uses whole are fixed together. Some are kept back, to leave the search room.
  const whole = used.flatMap(({ pattern, usage }): Branch => {
    let times = usage < 1.5 && nodes > 1 && random.below(4) === 0 ? 0 : Math.floor(usage + 1e-4);
    for (const kind of new Set(pattern))
      times = Math.min(
        times,
        Math.floor(left[kind] / pattern.filter((other) => other === kind).length),
      );
    for (const kind of pattern) left[kind] -= times;
    return times > 0 ? [[pattern, times]] : [];
  });
  const single = used
    .map(({ pattern, usage }) => ({
      pattern,
      merit: (usage < 1 - 1e-4 ? usage : 0) + 0.2 * random.real(),
    }))
    .sort((a, b) => b.merit - a.merit)
    .slice(0, DIVE_WIDTH)
    .map(({ pattern }): Branch => [[pattern, 1]]);
  return whole.length > 0 && (whole.some(([, times]) => times > 1) || random.below(3) === 0)
    ? [whole, ...single.slice(0, 1)]
    : single;
}

/** Null where the node can be neither closed nor divided. */
function complete(rest: Demand, bins: number, { simplex, meter }: TreeContext): Branch[] | null {
  const proof = certify(simplex, rest, meter);
  if (proof === null) return null;
  if (proof.bound > bins) return [];
  const keyOf = (pattern: Pattern): string => String(pattern.toSorted((a, b) => a - b));
  const usages = new Map(
    usedPatterns(rest, simplex).map(({ pattern, usage }) => [keyOf(pattern), usage]),
  );
  const merit = (pattern: Pattern): number => usages.get(keyOf(pattern)) ?? 0;
  const patterns = branchesOf(rest, proof.certificate, bins, meter);
  meter.charge(600 * (usages.size + (patterns?.length ?? 0)));
  return (
    patterns
      ?.map((pattern) => ({ pattern, merit: merit(pattern) }))
      .sort((a, b) => b.merit - a.merit)
      .map(({ pattern }): Branch => [[pattern, 1]]) ?? null
  );
}
