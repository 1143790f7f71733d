import { BASELINES, type Baseline } from "./baselines.ts";
import { DISCOVERED_BASELINES } from "./discovered-baselines.ts";
import { PYTHON_BASELINES } from "./python-baselines.ts";

export const ALL_BASELINES: readonly Baseline[] = [
  ...BASELINES,
  ...PYTHON_BASELINES,
  ...DISCOVERED_BASELINES,
];
