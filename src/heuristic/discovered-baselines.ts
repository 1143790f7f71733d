import type { Baseline } from "./baselines.ts";

export const DISCOVERED_BASELINES: readonly Baseline[] = [];
