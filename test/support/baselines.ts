import { BASELINES } from "../../src/heuristic/baselines.ts";
import { DISCOVERED_BASELINES } from "../../src/heuristic/discovered-baselines.ts";
import { PYTHON_BASELINES } from "../../src/heuristic/python-baselines.ts";

/** Those on a new deployment's online and offline boards. */
export const BASELINE_COUNT =
  BASELINES.length + PYTHON_BASELINES.length + DISCOVERED_BASELINES.length;
