import type { Table } from "./document.ts";

interface Packed {
  readonly name: string;
  readonly scale: number;
  readonly packing: {
    readonly bins: readonly (readonly number[])[];
    readonly assignment: readonly number[];
  };
}

/** A row an item. Items and bins count from 1, and sizes are in the file's own units. */
export function packingTable(instances: readonly Packed[]): Table {
  const rows = instances.flatMap(({ name, scale, packing: { bins, assignment } }) => {
    const taken = bins.map(() => 0);
    return assignment.map((bin, item) => [
      name,
      item + 1,
      bins[bin][taken[bin]++] / scale,
      bin + 1,
    ]);
  });
  return { title: "Packing", columns: ["instance", "item", "size", "bin"], rows };
}
