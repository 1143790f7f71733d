import type { FrontPoint } from "../evolution/run-state.ts";
import { fixed, type Table } from "./document.ts";

export function frontTable(front: readonly FrontPoint[]): Table {
  return {
    title: "The best of each size that beats all smaller ones, in % over the lower bound",
    columns: ["Nodes", "Training", "Validation", "Test", "Heuristic"],
    rows: front.map(({ nodes, training, validation, test, heuristic }) => [
      nodes,
      ...[training, validation, test].map((score) =>
        score === null ? "" : fixed(score.excessPercent, 2),
      ),
      heuristic,
    ]),
  };
}
