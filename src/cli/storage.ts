import type { Command } from "commander";
import type { z } from "zod";
import type { pruneReport, storageReport } from "../api/service/schemas.ts";
import { formatCount } from "../core/limits.ts";
import type { StoredThing } from "../store/storage.ts";
import { commaList, type OperatorOptions, operatorClient, operatorCommand } from "./options.ts";
import { printJson, printLines, printTable } from "./output.ts";

function printThings(title: string, things: readonly StoredThing[]): void {
  const rows = things.map(({ kind, id, bytes, createdAt }) => [
    kind,
    id,
    bytes,
    createdAt?.slice(0, 10) ?? "",
  ]);
  printTable({ title, columns: ["Kind", "Id", "Bytes", "Stored"], rows });
}

export function storageCommand(): Command {
  return operatorCommand("storage", "show what takes a server's space", [""]).action(
    async (options: OperatorOptions) => {
      const report = await operatorClient(options).json<z.output<typeof storageReport>>("/storage");
      if (options.json) return printJson(report);
      const { bytes, limit, kinds, largest } = report;
      printLines(
        `The database has ${formatCount(bytes)} bytes${limit === null ? "" : `, and takes new data up to ${formatCount(limit)}`}.`,
        "",
      );
      printTable({
        title: "Content",
        columns: ["Kind", "Count", "Bytes"],
        rows: kinds.map((one) => [one.kind, one.count, one.bytes]),
      });
      printThings("The largest", largest);
    },
  );
}

interface PruneOptions extends OperatorOptions {
  readonly before?: string;
  readonly ids?: string[];
  readonly yes?: boolean;
}

export function pruneCommand(): Command {
  return operatorCommand("prune", "list, and with --yes delete, what a server no longer needs", [
    "runs --before 2026-01-01",
    "uploads --ids up-0123456789abcdef --yes",
  ])
    .argument("<kind>", "uploads, runs, experiments or tables")
    .option("--before <day>", "only what was stored before this day")
    .option("--ids <ids>", "only these", commaList)
    .option("--yes", "delete them; their URLs stop working")
    .action(async (kind: string, options: PruneOptions) => {
      const json = { kind, before: options.before, ids: options.ids, confirm: options.yes };
      const report = await operatorClient(options).json<z.output<typeof pruneReport>>(
        "/storage/prune",
        { json },
      );
      if (options.json) return printJson(report);
      printThings(report.deleted ? "Deleted" : "These would be deleted with --yes", report.things);
      if (report.more) printLines("There are more. Run it again after these are deleted.");
    });
}
