import { spawnSync } from "node:child_process";
import { InputError, quote } from "../core/input-error.ts";
import { createInstance } from "../packing/instance.ts";
import { readPackings } from "../packing/sent-packings.ts";
import type { toPlainInstance } from "../sets/write.ts";
import type { Client } from "./client.ts";
import { withProgress } from "./output.ts";

type PlainInstance = ReturnType<typeof toPlainInstance>;

/** The program reads the count, the capacity and the sizes, one a line, and prints each item's bin. */
function runOn(command: string, set: string, { name, capacity, items }: PlainInstance): number[] {
  const input = `${[items.length, capacity, ...items].join("\n")}\n`;
  const { stdout, status, signal } = spawnSync(command, {
    shell: true,
    input,
    encoding: "utf8",
    stdio: ["pipe", "pipe", "inherit"],
    maxBuffer: 2 ** 28,
  });
  const place = `On "${name}" of the set "${set}", the program`;
  if (status !== 0) throw new InputError(`${place} ended with ${signal ?? `exit code ${status}`}.`);
  const words = stdout.split(/[\s,[\]]+/).filter((word) => word !== "");
  const odd = words.find((word) => !/^\d+$/.test(word));
  if (odd !== undefined)
    throw new InputError(
      `${place} printed ${quote(odd)}. It must print each item's bin, and nothing else.`,
    );
  const bins = words.map(Number);
  // Checked here too, so that a mistake shows before the whole suite has been run.
  readPackings(set, [createInstance(name, capacity, items)], [bins]);
  return bins;
}

/** Runs a local program on each instance of a server's suite. */
export async function packingsBy(
  command: string,
  suite: string,
  client: Client,
): Promise<Record<string, number[][]>> {
  const { suites, sets } = await client.json<{
    suites: { id: string; sets: string[] }[];
    sets: { id: string; instanceCount: number }[];
  }>("/sets");
  const ids = suites.find(({ id }) => id === suite)?.sets;
  if (ids === undefined)
    throw new InputError(
      `Packings can be sent for the suites ${suites.map(({ id }) => id).join(", ")}.`,
    );
  const total = sets.reduce(
    (count, set) => count + (ids.includes(set.id) ? set.instanceCount : 0),
    0,
  );
  return withProgress("Packing", async (progress) => {
    const packings: Record<string, number[][]> = {};
    let done = 0;
    for (const id of ids) {
      const { instances } = await client.json<{ instances: PlainInstance[] }>(
        `/sets/${id}/instances`,
      );
      packings[id] = instances.map((instance) => {
        const bins = runOn(command, id, instance);
        progress.show(++done, total, id);
        return bins;
      });
    }
    return packings;
  });
}
