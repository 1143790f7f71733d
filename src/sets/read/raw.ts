import type { Cell, DecimalMark } from "../../core/numerals.ts";
import type { Instance } from "../../packing/instance.ts";
import type { Cells } from "../../tables/grid.ts";

export const FORMATS = [
  "or-library",
  "bpplib",
  "pairs",
  "quoted",
  "vbp",
  "json",
  "csv",
  "weights",
  "capacity-first",
  "counted",
  "numbered",
  "rows",
] as const;
export type Format = (typeof FORMATS)[number];

export interface ReadOptions {
  /** For files that do not give one. */
  readonly capacity?: string;
  /** These settle a file that could be read in two ways. */
  readonly format?: Format;
  readonly decimal?: DecimalMark;
  readonly column?: string;
  /** The column or key that holds the demands, or "none". */
  readonly demand?: string;
  /** Columns or keys to pass over. */
  readonly ignore?: readonly string[];
  readonly sheet?: string;
  /** Allows a hundred times the limits of a deployment. */
  readonly local?: boolean;
}

/** An instance as a format lays it out, before its numbers are read. */
export interface RawInstance {
  readonly name: string | null;
  readonly capacity: Cell | null;
  readonly weights: Cells;
  readonly demands: Cells | null;
}

export interface Layout {
  readonly format: string;
  readonly instances: RawInstance[];
  /** What was passed over, for the reader's report. */
  readonly notes: string[];
}

export interface ScaledInstance extends Instance {
  /** The power of ten by which the file's weights were multiplied. */
  readonly scale: number;
}

export interface Reading {
  readonly format: string;
  readonly instances: ScaledInstance[];
  readonly notes: string[];
}
