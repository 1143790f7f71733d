import type { Cell } from "../core/numerals.ts";

export interface Row {
  readonly line: number;
  /** Trimmed, without the empty cells at the end. */
  readonly cells: string[];
}

const MOST_SHARED = 20_000;

/** Makes equal texts one string. A file of numbers repeats few texts many times. */
export function sharer(): (text: string) => string {
  const known = new Map<string, string>();
  return (text) => {
    if (known.size < MOST_SHARED && !known.has(text)) known.set(text, text);
    return known.get(text) ?? text;
  };
}

/** Cells with their lines, in two flat lists. An object for each would take ten times the memory. */
export class Cells {
  readonly texts: string[] = [];
  readonly lines: number[] = [];

  get length(): number {
    return this.texts.length;
  }

  push(text: string, line: number): void {
    this.texts.push(text);
    this.lines.push(line);
  }

  at(place: number): Cell {
    return { text: this.texts[place], line: this.lines[place] };
  }

  *[Symbol.iterator](): Iterator<Cell> {
    for (let place = 0; place < this.length; place++) yield this.at(place);
  }
}

/** Rows of cells, whatever file they came from. Blank rows are left out. */
export class Grid {
  /** A sheet's name or a table's heading. */
  title = "";
  readonly #cells: string[] = [];
  readonly #starts: number[] = [0];
  readonly #lines: number[] = [];
  readonly #shared = sharer();

  get length(): number {
    return this.#lines.length;
  }

  get cellCount(): number {
    return this.#cells.length;
  }

  add(line: number, cells: readonly string[]): void {
    const width = cells.findLastIndex((cell) => cell !== "") + 1;
    if (width === 0) return;
    for (let column = 0; column < width; column++)
      this.#cells.push(this.#shared(cells[column] ?? ""));
    this.#starts.push(this.#cells.length);
    this.#lines.push(line);
  }

  /** 0 past the last row. */
  width(row: number): number {
    return row < this.length ? this.#starts[row + 1] - this.#starts[row] : 0;
  }

  line(row: number): number {
    return this.#lines[Math.min(row, this.length - 1)];
  }

  text(row: number, column: number): string {
    return column >= 0 && column < this.width(row) ? this.#cells[this.#starts[row] + column] : "";
  }

  cell(row: number, column: number): Cell {
    return { text: this.text(row, column), line: this.line(row) };
  }

  row(row: number): Row {
    return {
      line: this.line(row),
      cells: this.#cells.slice(this.#starts[row], this.#starts[row + 1]),
    };
  }

  /** A column's texts, from a row on. */
  column(column: number, from: number): string[] {
    return Array.from({ length: this.length - from }, (_, at) => this.text(from + at, column));
  }
}

/** Each line with its number, without holding them all. */
export function* linesOf(text: string): Generator<[string, number]> {
  for (let start = 0, line = 1; start <= text.length; line++) {
    const found = text.indexOf("\n", start);
    const end = found < 0 ? text.length : found;
    yield [text.slice(start, end), line];
    start = end + 1;
  }
}
