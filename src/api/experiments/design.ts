import type { z } from "zod";
import { InputError } from "../../core/input-error.ts";
import { PRESETS } from "../../evolution/presets.ts";
import {
  covering,
  crossed,
  type Design,
  type Levels,
  yardsticks,
} from "../../experiments/design.ts";
import type { designSchema } from "./schemas.ts";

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
