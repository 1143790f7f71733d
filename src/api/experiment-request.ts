// What a request for an experiment may say, and the design that it stands for.
import { z } from "zod";
import { InputError } from "../core/input-error.ts";
import { PRESET_NAMES, PRESETS } from "../evolution/presets.ts";
import { runSettingsSchema } from "../evolution/settings.ts";
import { covering, crossed, type Design, type Levels, yardsticks } from "../experiments/design.ts";
import { STRATEGY_NAMES } from "../search/strategy.ts";
import * as fields from "./fields.ts";

const MOST_TUNED = 10;

const levelsSchema = z
  .strictObject(
    Object.fromEntries(
      Object.entries(runSettingsSchema.shape).map(([name, value]) => [
        name,
        z.array(value).min(1).max(8).optional(),
      ]),
    ),
  )
  .refine(
    (levels) => Object.keys(levels).length <= MOST_TUNED,
    `at most ${MOST_TUNED} parameters can be tuned at once`,
  );

export const designSchema = runSettingsSchema.partial().extend({
  kind: z.enum(["comparison", "tuning"]).default("comparison"),
  preset: z
    .enum(PRESET_NAMES)
    .exclude(["tune"])
    .default("paper")
    .describe("Supplies every setting that is not given"),
  suite: fields.suite.optional().describe("The default is standard"),
  sets: fields.setIds.optional(),
  seed: fields.seed,
  repeats: z
    .int()
    .min(1)
    .max(101)
    .optional()
    .describe("Runs a cell: 33 for a comparison with the paper preset, otherwise 5"),
  metric: fields.metric.describe("What the medians and the ranking are taken on"),
  strategies: z
    .array(z.enum(STRATEGY_NAMES))
    .min(1)
    .max(STRATEGY_NAMES.length)
    .optional()
    .describe("The default is pso and peso, or for a preset that races tree, pso and random"),
  grammars: z
    .array(z.string())
    .min(1)
    .max(12)
    .optional()
    .describe("Names or BNF. The paper preset has its three"),
  classics: z
    .boolean()
    .optional()
    .describe("Add the ten classics and Exact. The default is yes for a comparison"),
  levels: levelsSchema.optional().describe("Tuning: the values to try for each setting"),
  strength: z.literal([2, 3]).default(2).describe("Tuning: the covering array's strength"),
});

export function designOf(
  request: z.output<typeof designSchema>,
  setIds: readonly string[],
): Design {
  const {
    kind,
    preset,
    suite: _suite,
    sets: _sets,
    seed,
    repeats,
    metric,
    strategies,
    grammars,
    classics,
    levels,
    strength,
    ...overrides
  } = request;
  const isTuning = kind === "tuning";
  if (isTuning ? strategies !== undefined || grammars !== undefined : levels !== undefined) {
    throw new InputError(
      'levels goes with "kind": "tuning", and strategies and grammars with a comparison.',
    );
  }
  const base = { preset, overrides };
  const presetGrammars = preset === "paper" ? ["grammar1", "grammar2", "grammar3"] : [preset];
  const evolved = isTuning
    ? covering(base, (levels ?? {}) as Levels, strength, seed)
    : crossed(
        base,
        strategies ??
          (overrides.strategy
            ? [overrides.strategy]
            : PRESETS[preset].strategy === "tree"
              ? ["tree", "pso", "random"]
              : ["pso", "peso"]),
        grammars ?? (overrides.grammar ? [overrides.grammar] : presetGrammars),
      );
  const contestants = [...evolved, ...((classics ?? !isTuning) ? yardsticks(metric) : [])];
  return {
    kind,
    seed,
    repeats: repeats ?? (preset === "paper" && !isTuning ? 33 : 5),
    sets: setIds,
    metric,
    contestants,
  };
}
