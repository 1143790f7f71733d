import type { Command } from "commander";
import type { ListedJob } from "../store/job-lists.ts";
import { clientOf, type RemoteOptions, remoteCommand, wholeNumber } from "./options.ts";
import { printJson, printLines, printTable } from "./output.ts";

type Resource = "runs" | "experiments";
type List = Readonly<Record<Resource, ListedJob[]>> & { readonly next: string | null };

export function listCommand(resource: Resource): Command {
  return remoteCommand(resource, `list a server's public ${resource}, newest first`, [
    "",
    "--status done --set gen-binpack1",
  ])
    .option("--status <status>", "queued, running, done, failed or cancelled")
    .option("--preset <preset>", "only those of this preset")
    .option("--set <id>", "only those that use this set")
    .option("--limit <count>", "how many to show", wholeNumber)
    .option("--offset <count>", "how many to skip", wholeNumber)
    .action(async ({ url, json, ...query }: RemoteOptions) => {
      const list = await clientOf({ url }).json<List>(`/${resource}`, { query });
      if (json) return printJson(list);
      printTable({
        title: `Public ${resource}`,
        columns: ["Id", "Name", "Preset", "Status", "Started (UTC)"],
        rows: list[resource].map(({ id, name, preset, status, createdAt }) => [
          id,
          name,
          preset,
          status,
          createdAt.slice(0, 16),
        ]),
      });
      if (list.next !== null)
        printLines(`There are more: --offset ${new URL(list.next).searchParams.get("offset")}`);
    });
}
