import { call } from "./api.ts";

/** A rival's bins on each set. */
export interface Rival {
  readonly title: string;
  readonly bins: readonly number[];
}

interface Baseline {
  readonly heuristic: string;
  readonly sets: readonly { readonly id: string; readonly bins: number }[];
}

const baselines = new Map<string, Baseline>();

async function baseline(name: string): Promise<Baseline> {
  const found = baselines.get(name) ?? (await call<Baseline>(`/submissions/${name}`));
  if (found.sets.length > 0) baselines.set(name, found);
  return found;
}

/** FunSearch has one rule for Weibull items and one for the rest, and each set gets its own. */
export async function rivalsOnSets(sets: readonly { readonly id: string }[]): Promise<Rival[]> {
  const [bestFit, uniform, weibull] = await Promise.all(
    ["BestFit", "funsearch-or", "funsearch-weibull"].map(baseline),
  );
  const binsOn = (rule: Baseline, id: string): number =>
    rule.sets.find((set) => set.id === id)?.bins ?? Number.NaN;
  const rivals = [
    { title: "Best Fit", bins: sets.map(({ id }) => binsOn(bestFit, id)) },
    {
      title: "FunSearch",
      bins: sets.map(({ id }) => binsOn(/weibull|^eoh/.test(id) ? weibull : uniform, id)),
    },
  ];
  return rivals.filter(({ bins }) => bins.every(Number.isFinite));
}

export function rivalsOnFile(binsOf: (heuristic: string) => Promise<number>): Promise<Rival[]> {
  const rivals = Object.entries({ "Best Fit": "BestFit", FunSearch: "funsearch-or" });
  return Promise.all(
    rivals.map(async ([title, name]) => ({
      title,
      bins: [await binsOf((await baseline(name)).heuristic)],
    })),
  );
}
