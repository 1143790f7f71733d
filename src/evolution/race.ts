import { sum } from "../core/lists.ts";
import type { Meter } from "../core/meter.ts";
import type { Random } from "../core/random.ts";
import type { Scoring } from "../heuristic/scoring.ts";
import { addFitness, type Fitness } from "../packing/fitness.ts";
import type { Proposer, Scored } from "../search/proposer.ts";
import { totalsBySet } from "./objective.ts";
import type { RunFitness } from "./settings.ts";
import type { Stage } from "./stages.ts";
import type { Sample } from "./training.ts";

/** A heuristic that went through every stage. */
export interface Finisher extends Scored {
  readonly heuristic: string;
  readonly training: Fitness;
}

interface Runner {
  readonly heuristic: string;
  readonly code: readonly number[];
  readonly size: number;
  stage: number;
  fitness: number;
  training: Fitness;
}

/** A race between two slices: plain data. */
export interface RaceState {
  proposer: unknown;
  runner: Runner | null;
  /** Runners that have left the race. */
  departed: number;
  /** Best first, and a few of each size. */
  readonly finishers: Finisher[];
  /** The fronts of earlier starts, and how many starts there have been. */
  readonly shelved: Finisher[];
  starts: number;
  /** For each stage, how far the latest runners were behind, newest first. */
  lags: number[][];
  /** Hashes of the texts and packings met lately, each with the least size that gave it. */
  readonly known: Int32Array;
}

export interface Course {
  readonly stages: readonly Stage[];
  readonly fitness: RunFitness;
  readonly proposer: Proposer;
  /** How many finishers of one size are kept. */
  readonly kept: number;
  /** A sentence's canonical text and size. Null if it is no heuristic, or too large. */
  admit(sentence: string): { readonly heuristic: string; readonly size: number } | null;
  /** Null means that the slice ended first. */
  score(heuristic: string, sample: Sample, meter: Meter): Scoring | null;
}

/** What one step spent. `isOver` once the runner has finished or dropped out. */
export interface Stride {
  readonly placements: number;
  readonly isOver: boolean;
}

/** The share of a stage's runners that go on, so that each stage costs about the same. */
const PROMOTED = 0.16;
/**
 * Each heat of this many runners starts on other instances. With one first stage throughout, the
 * near copies of a leader that is lucky there would take every place in the second.
 */
export const HEAT = 2000;
const LAGS_KEPT = 100;
const KNOWN_SLOTS = 1 << 15;
const MOST_FINISHERS = 120;
/** Making a proposal takes about as long as placing this many items. */
const PROPOSAL_PLACEMENTS = 250;
const NOTHING: Fitness = { bins: 0, difference: 0, falkenauer: 0 };

export function startRace(proposer: Proposer, random: Random): RaceState {
  return {
    proposer: proposer.start(random),
    runner: null,
    departed: 0,
    finishers: [],
    shelved: [],
    starts: 1,
    lags: [],
    known: new Int32Array(KNOWN_SLOTS),
  };
}

/** Sets the best so far aside and starts from nothing, as one start often settles on a poor family. */
export function restart(state: RaceState, proposer: Proposer, random: Random): void {
  state.shelved.push(...frontOf(state.finishers.splice(0)));
  Object.assign(state, { proposer: proposer.start(random), starts: state.starts + 1, lags: [] });
  state.known.fill(0);
}

/** Brings the fronts of all starts together. */
export function reunite(state: RaceState, kept: number): void {
  for (const finisher of state.shelved.splice(0)) keep(state.finishers, finisher, kept);
}

/** Proposes a heuristic, or takes the one under way through its next stage. */
export function advanceRace(
  state: RaceState,
  course: Course,
  random: Random,
  meter: Meter,
): Stride {
  const { runner } = state;
  const leave = (fitness: number, placements: number): Stride => {
    course.proposer.tell(state.proposer, fitness);
    state.runner = null;
    if (++state.departed % HEAT === 0) state.lags = [];
    return { placements, isOver: true };
  };
  if (runner === null) {
    const { sentence, code } = course.proposer.ask(state.proposer, state.finishers, random);
    meter.charge(10_000 + 150 * (sentence?.length ?? 0));
    const admitted = sentence === null ? null : course.admit(sentence);
    if (admitted === null) return leave(Infinity, PROPOSAL_PLACEMENTS);
    const finished = state.finishers.find(({ heuristic }) => heuristic === admitted.heuristic);
    if (finished !== undefined || isKnown(state, admitted.heuristic, 0)) {
      return leave(
        finished === undefined
          ? Infinity
          : finished.fitness / (course.stages.at(-1) as Stage).volume,
        PROPOSAL_PLACEMENTS,
      );
    }
    state.runner = { ...admitted, code, stage: 0, fitness: 0, training: NOTHING };
    return { placements: PROPOSAL_PLACEMENTS, isOver: false };
  }
  const stage = course.stages[runner.stage];
  const scoring = course.score(runner.heuristic, stage, meter);
  if (scoring === null) return { placements: 0, isOver: false };
  const { scores } = scoring;
  if (scores.length < stage.instances.length) return leave(Infinity, stage.items);
  const fitness = runner.fitness + sum(totalsBySet(course.fitness, stage, scores).flat());
  const training = addFitness([runner.training, ...scores]);
  const stagesLeft = course.stages.length - runner.stage - 1;
  // Whoever got further ranks ahead.
  const standing = fitness / stage.volume + 10 * stagesLeft;
  // Rules that read the clock may begin alike and end apart.
  const isComparable = !(stage.isScreen && /\bi\b/.test(runner.heuristic));
  if (isComparable && isKnown(state, `${training.bins} ${training.falkenauer}`, runner.size))
    return leave(standing, stage.items);
  if (stagesLeft === 0) {
    const { heuristic, code, size } = runner;
    keep(
      state.finishers,
      { heuristic, code, size, fitness: Number(fitness.toFixed(6)), training },
      course.kept,
    );
    return leave(standing, stage.items);
  }
  if (!keepsUp(state, course, runner, fitness / stage.volume)) return leave(standing, stage.items);
  runner.stage++;
  if (!stage.isScreen) Object.assign(runner, { fitness, training });
  return { placements: stage.items, isOver: false };
}

/** A runner is measured against the best finisher that is no larger. */
function keepsUp(
  { finishers, lags }: RaceState,
  { stages }: Course,
  { size, stage }: Runner,
  rate: number,
): boolean {
  const rival = finishers.find((finisher) => finisher.size <= size) ?? finishers.at(0);
  if (rival === undefined) return true;
  const lag = rate - rival.fitness / (stages.at(-1) as Stage).volume;
  lags[stage] ??= [];
  const recent = lags[stage];
  const ahead = recent.filter((other) => other <= lag).length;
  recent.unshift(lag);
  recent.length = Math.min(recent.length, LAGS_KEPT);
  return ahead + 0.5 < PROMOTED * recent.length || recent.length === 1;
}

function keep(finishers: Finisher[], finisher: Finisher, kept: number): void {
  const { fitness, size } = finisher;
  if (finishers.some((other) => other.fitness === fitness && other.size <= size)) return;
  finishers.push(finisher);
  finishers.sort((a, b) => a.fitness - b.fitness || a.size - b.size);
  const alike = finishers.filter((other) => other.size === size);
  const front = frontOf(finishers);
  const spare =
    alike.length > kept
      ? alike[kept]
      : finishers.length > MOST_FINISHERS
        ? (finishers.findLast((one) => !front.includes(one)) ?? finishers.at(-1))
        : undefined;
  if (spare !== undefined) finishers.splice(finishers.indexOf(spare), 1);
}

/** The best of each size that beats all smaller ones, best first. */
export function frontOf(finishers: readonly Finisher[]): Finisher[] {
  let least = Infinity;
  return finishers.filter(({ size }) => {
    const isSmaller = size < least;
    least = Math.min(least, size);
    return isSmaller;
  });
}

/** Whether something no larger gave this text lately. It is noted if not. */
function isKnown({ known }: RaceState, text: string, size: number): boolean {
  let [slot, check] = [0x811c9dc5, 17];
  for (let at = 0; at < text.length; at++) {
    slot = Math.imul(slot ^ text.charCodeAt(at), 0x01000193);
    check = Math.imul(check + text.charCodeAt(at), 0x9e3779b1) ^ (check >>> 15);
  }
  slot = (slot >>> 9) % KNOWN_SLOTS;
  if (known[slot] >> 11 === check >> 11 && (known[slot] & 2047) <= size) return true;
  known[slot] = (check & ~2047) | Math.min(size, 2047);
  return false;
}
