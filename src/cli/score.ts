import { existsSync, statSync } from "node:fs";
import { basename, extname } from "node:path";
import { type Command, Option } from "commander";
import { InputError } from "../core/input-error.ts";
import { type ScoreOptions, score } from "../heuristic/score.ts";
import type { ScoreReport } from "../heuristic/score-report.ts";
import { orderNotes } from "../packing/order.ts";
import { fixed } from "../reports/document.ts";
import { FORMATS, type ReadOptions } from "../sets/read/raw.ts";
import {
  type Reading,
  type ReadingReport,
  readFiles,
  readInstances,
  reportOf,
} from "../sets/read/read-instances.ts";
import { generateSet, RECIPES, STANDARD_SEED } from "../sets/recipes.ts";
import { DEFAULT_URL } from "./client.ts";
import {
  type CommonOptions,
  clientOf,
  commaList,
  command,
  decimalOption,
  functionOption,
  itemTypeOption,
  readBytes,
  textOrFile,
} from "./options.ts";
import { printJson, printLines, printTable, titleOf } from "./output.ts";
import { filesIn } from "./published-files.ts";

interface Options extends CommonOptions, ReadOptions, ScoreOptions {
  readonly url?: string;
  readonly suite?: string;
  readonly sets?: string[];
}

type Answer = ScoreReport & { readonly read?: Record<string, ReadingReport> };

function readPath(path: string, options: ReadOptions): Reading {
  if (existsSync(path) && statSync(path).isDirectory()) return readFiles(filesIn(path), options);
  const bytes = readBytes(path);
  try {
    return readInstances(bytes, options, path === "-" ? "instance" : basename(path, extname(path)));
  } catch (error) {
    throw error instanceof InputError
      ? new InputError(`${path}: ${error.message}`, error.fields, error.kind)
      : error;
  }
}

async function scoreAsAsked(
  heuristic: string,
  paths: readonly string[],
  options: Options,
): Promise<Answer> {
  const { url, suite, sets, packing } = options;
  const asksServer =
    url !== undefined || sets !== undefined || (suite ?? "standard") !== "standard";
  if (paths.length > 0 && (asksServer || suite !== undefined))
    throw new InputError("Files are scored here; leave out --url, --suite and --sets.");
  if (asksServer) {
    return clientOf({ url: url ?? process.env.BINSWARM_URL ?? DEFAULT_URL }).json("/score", {
      json: {
        heuristic,
        suite,
        sets,
        packing,
        function: options.function,
        itemType: options.itemType,
      },
    });
  }
  if (paths.length === 0) {
    return score(
      heuristic,
      Object.fromEntries(
        Object.keys(RECIPES).map((name) => [`gen-${name}`, generateSet(name, STANDARD_SEED)]),
      ),
      options,
    );
  }
  const readings = paths.map((path) => [path, readPath(path, options)] as const);
  return {
    ...score(
      heuristic,
      Object.fromEntries(readings.map(([path, { instances }]) => [path, instances])),
      options,
    ),
    read: Object.fromEntries(readings.map(([path, reading]) => [path, reportOf(reading)])),
  };
}

function print(answer: Answer): void {
  const { track, sets, total, read = {} } = answer;
  for (const [path, { format, instances, items, capacities, notes }] of Object.entries(read)) {
    printLines(
      `Read ${path} as ${format}: instances ${instances}, items ${items}, capacity ${capacities.join(", ")}.`,
      ...notes,
    );
  }
  printTable({
    title: `${titleOf(answer)} (${track})`,
    columns: ["Set", "Bins", "Lower bound", "Excess %", "Difference", "Falkenauer"],
    rows: [...sets, ...(sets.length > 1 ? [{ id: "total", ...total }] : [])].map((set) => [
      set.id,
      set.bins,
      set.lowerBound,
      fixed(set.excessPercent, 2),
      fixed(set.difference, 3),
      fixed(set.falkenauer, 4),
    ]),
  });
  for (const { name, packing } of sets.flatMap((set) => set.instances ?? [])) {
    printLines(`${name}: ${packing?.bins.map((sizes) => `[${sizes.join(" ")}]`).join(" ")}`);
  }
  printLines(...orderNotes(sets));
}

export function scoreCommand(): Command {
  return command(
    "score",
    "score a heuristic on local files or the standard suite, with no server",
    [
      "BestFit",
      "'argmax(-(bins - item))' binpack1.txt",
      "@priority.py",
      "@rule.txt weights.csv --capacity 4000 --packing",
      "BestFit --suite paper --url http://127.0.0.1:8787",
    ],
  )
    .argument("<heuristic>", "an expression or Python: its text, or @file")
    .addOption(functionOption())
    .addOption(itemTypeOption())
    .argument("[files...]", "instance files, archives or folders; - is standard input")
    .option("--capacity <capacity>", "for files that give none")
    .addOption(new Option("--format <format>", "where a file leaves doubt").choices(FORMATS))
    .addOption(decimalOption())
    .option("--column <name>", "the CSV column that holds the weights")
    .option("--packing", "print each instance's bins")
    .option("--suite <suite>", "a server's suite")
    .option("--sets <ids>", "a server's sets", commaList)
    .option("--url <url>", "score on this server")
    .action(async (heuristic: string, paths: string[], options: Options) => {
      const answer = await scoreAsAsked(textOrFile(heuristic), paths, options);
      (options.json ? printJson : print)(answer);
    });
}
