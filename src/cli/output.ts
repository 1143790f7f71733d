import { SingleBar } from "cli-progress";
import type { Traits } from "../heuristic/contender.ts";
import { displayed, isNumericColumn, type Table } from "../reports/document.ts";
import { oneLine } from "../reports/escape.ts";

/** The work ended, but not well: an invalid entry, or a failed, cancelled or empty run. */
export class Unsuccessful extends Error {}

export function printJson(value: unknown): void {
  console.log(JSON.stringify(value, null, 2));
}

/** Others' text cannot carry escape codes to the terminal. */
export function printLines(...lines: readonly string[]): void {
  for (const line of lines) console.log(oneLine(line));
}

/** An expression stands for itself, and Python by its function's name. */
export function titleOf(traits: Pick<Traits, "heuristic" | "function">): string {
  return traits.function ? `def ${traits.function}` : traits.heuristic;
}

export function printTable(table: Table): void {
  const cells = [table.columns, ...table.rows].map((row) => row.map(displayed));
  const widths = table.columns.map((_, column) =>
    Math.max(...cells.map((row) => row[column].length)),
  );
  const pad = (text: string, column: number): string =>
    isNumericColumn(table, column) ? text.padStart(widths[column]) : text.padEnd(widths[column]);
  printLines(table.title, ...cells.map((row) => row.map(pad).join("  ").trimEnd()), "");
}

export interface Progress {
  show(done: number, total: number, note?: string): void;
}

/** Shows a bar on standard error while `work` runs. Without a terminal, it is a line now and then. */
export async function withProgress<Result>(
  title: string,
  work: (progress: Progress) => Promise<Result>,
): Promise<Result> {
  const bar = new SingleBar({
    format: `${title} [{bar}] {value}/{total} {note}`,
    barsize: 30,
    barCompleteChar: "#",
    barIncompleteChar: "-",
    linewrap: true,
    noTTYOutput: true,
    notTTYSchedule: 5000,
  });
  try {
    return await work({
      show(done, total, note = ""): void {
        if (!bar.isActive) bar.start(total, done, { note });
        bar.setTotal(total);
        bar.update(done, { note });
      },
    });
  } finally {
    bar.stop();
  }
}
