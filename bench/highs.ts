// The same problems given to HiGHS, to set the solver beside.
import loadHighs from "highs";
import { Meter } from "../src/core/meter.ts";
import type { Demand } from "../src/packing/demand.ts";
import { price } from "../src/packing/solver/pricing.ts";

const highs = await loadHighs();

/** Valério de Carvalho's arc-flow model, with larger items first in a bin. Null if it is not proven in time. */
export function solveByArcFlow(
  { capacity, sizes, counts }: Demand,
  seconds: number,
): number | null {
  const flows = new Map<number, string[]>([[0, []]]);
  const starts: string[] = [];
  const arcs = sizes.map((size, kind) => {
    const tails = new Set<number>();
    for (const load of [...flows.keys()])
      for (let copy = 0; copy < counts[kind] && load + (copy + 1) * size <= capacity; copy++)
        tails.add(load + copy * size);
    return [...tails].map((tail) => {
      const arc = `x${kind}_${tail}`;
      if (tail === 0) starts.push(arc);
      else flows.set(tail, [...(flows.get(tail) ?? []), `- ${arc}`]);
      flows.set(tail + size, [...(flows.get(tail + size) ?? []), `+ ${arc}`]);
      return arc;
    });
  });
  const rows = [
    ...[...flows.values()]
      .filter((terms) => terms.length > 0)
      .map((terms) => `${terms.join("\n")} >= 0`),
    ...arcs.map((own, kind) => `${own.join("\n+ ")} >= ${counts[kind]}`),
  ];
  const model = `Minimize\nbins: ${starts.join("\n+ ")}\nSubject To\n${rows.map((row, at) => `r${at}: ${row}`).join("\n")}\nGeneral\n${arcs.flat().join("\n")}\nEnd`;
  const solution = highs.solve(model, {
    time_limit: seconds,
    output_flag: false,
    mip_abs_gap: 0.999,
  });
  return solution.Status === "Optimal" ? Math.round(solution.ObjectiveValue) : null;
}

/** Gilmore and Gomory's LP with the solver's own pricing, and a warm HiGHS model as the master. */
export function relaxInHighs(demand: Demand): number {
  const model = highs.createModel();
  model.options.set({ output_flag: false, simplex_strategy: 4, presolve: "off" });
  for (const count of demand.counts) model.addRow(count, Infinity, { indices: [], values: [] });
  for (
    let patterns: readonly (readonly number[])[] = demand.sizes.map((_, kind) => [kind]);
    patterns.length > 0;
  ) {
    for (const pattern of patterns) {
      const indices = [...new Set(pattern)];
      model.addCol(1, 0, Infinity, {
        indices,
        values: indices.map((kind) => pattern.filter((one) => one === kind).length),
      });
    }
    model.run();
    ({ patterns } = price(demand, model.getSolution().rowDual, 1 + 2e-7, new Meter()));
  }
  const bins = model.getObjectiveValue();
  model.dispose();
  return bins;
}
