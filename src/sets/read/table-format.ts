import { lineError, quote } from "../../core/input-error.ts";
import { type Cell, isNumeral } from "../../core/numerals.ts";
import { Bounds } from "../../tables/bounds.ts";
import { readAligned, readDelimited } from "../../tables/delimited.ts";
import { Cells, type Grid, type Row } from "../../tables/grid.ts";
import {
  hasRole,
  isHarmless,
  isIgnored,
  mayNameWeights,
  plainName,
  type Role,
  refuseUnmodelled,
} from "./field-names.ts";
import { labelIn } from "./lines.ts";
import type { Layout, RawInstance, ReadOptions } from "./raw.ts";
import { Totals } from "./totals.ts";

const HEADER_WITHIN = 20;
const WIDEST = 500;

function namesWeights(name: string, { column, ignore }: ReadOptions): boolean {
  if (column !== undefined) return plainName(name) === plainName(column);
  return (
    !isIgnored(name, ignore) &&
    (hasRole(name, "weight") ||
      (name.length < 30 && mayNameWeights(name) && !/\d$|[:=]/.test(name)))
  );
}

/** The text as a table, or null if no early line names a weight column. */
export function tableInText(text: string, options: ReadOptions): Grid | null {
  const lines = text
    .slice(0, 200_000)
    .split("\n", 10 * HEADER_WITHIN)
    .filter((line) => /[^\s,;]/.test(line))
    .slice(0, HEADER_WITHIN);
  // A lone word must be the exact name, or a title such as "My weights" would pass for a header.
  const isHeader = (names: readonly string[]): boolean =>
    !names.some((name) => isNumeral(name.trim())) &&
    names.some(
      (name) =>
        namesWeights(name, options) &&
        (names.length > 1 || options.column !== undefined || hasRole(name, "weight")),
    );
  const header = lines.find((line) => isHeader(line.split(/[\t;,|]/)) && !/[:=] *\d/.test(line));
  // A lone column has no delimiter, so its commas are decimal marks.
  if (header !== undefined)
    return readDelimited(text, ["\t", ";", "|", ","].find((mark) => header.includes(mark)) ?? ";");
  const words = (line: string | undefined): string[] => line?.trim().split(/\s+/) ?? [];
  const isAligned = (line: string, at: number): boolean =>
    words(line).length > 1 &&
    words(line).length === words(lines[at + 1]).length &&
    isHeader(words(line)) &&
    words(line).every(
      (word) =>
        isHarmless(word) ||
        hasRole(word, "demand") ||
        hasRole(word, "capacity") ||
        namesWeights(word, options),
    );
  return lines.some(isAligned) ? readAligned(text) : refuseUnknownHeader(text, lines, options);
}

export function headerRowOf(grid: Grid, options: ReadOptions): number {
  const isHeader = (row: number): boolean =>
    grid.width(row) <= WIDEST &&
    grid.row(row).cells.some((name) => namesWeights(name, options)) &&
    !grid.row(row).cells.some(isNumeral);
  const rows = Array.from(
    { length: Math.min(grid.length, 10 * HEADER_WITHIN) },
    (_, row) => row,
  ).filter(isHeader);
  return (
    rows.find((row) => grid.width(row) > 1 || hasRole(grid.text(row, 0), "weight")) ?? rows[0] ?? -1
  );
}

/** Lays out a table with a header. `absentDemand` stands for an empty cell of demand. */
export function layOutTable(
  grid: Grid,
  options: ReadOptions,
  format: string = "csv",
  absentDemand: string = "",
): Layout {
  const start = headerRowOf(grid, options);
  if (start < 0) throw noWeights(grid.line(0), options);
  const header = grid.row(start);
  const { weight, demand, capacity, name, notes } = assignColumns(grid, start, options);
  const above = Array.from({ length: start }, (_, row) =>
    labelIn(grid.row(row).cells.filter(Boolean).join(" "), grid.line(row), options.ignore),
  );
  const stated = above.find((label) => label?.[0] === "capacity")?.[1] ?? null;
  const instances = new Map<
    string | null,
    { -readonly [Key in keyof RawInstance]: RawInstance[Key] }
  >();
  const bounds = new Bounds(options.local);
  const totals = new Totals(grid, start, weight, demand);
  for (let row = start + 1; row < grid.length; row++) {
    const line = grid.line(row);
    if (grid.width(row) > header.cells.length) {
      throw lineError(
        line,
        `${grid.width(row)} cells, where the header has ${header.cells.length}. Put numbers with a decimal comma in quotes, or part cells with semicolons.`,
      );
    }
    const cell = (column: number): Cell => grid.cell(row, column);
    if (totals.isTotal(row)) {
      if (notes.length < 20) notes.push(`The total on line ${line} was left out.`);
      continue;
    }
    const key = name < 0 ? null : cell(name).text;
    if (key === "") throw lineError(line, "the instance's name is missing.");
    const instance = instances.get(key) ?? {
      name: key,
      capacity: capacity < 0 ? stated : null,
      weights: new Cells(),
      demands: demand < 0 ? null : new Cells(),
    };
    bounds.enforce("setInstances", instances.set(key, instance).size);
    const size = cell(weight).text;
    if (size !== "" && !isNumeral(size))
      throw lineError(line, `the weight ${quote(size)} is not a number.`);
    instance.weights.push(size, line);
    instance.demands?.push(cell(demand).text || absentDemand, line);
    if (totals.mayBeTotal(row))
      notes.push(
        `Line ${line} holds the sum of the lines above. It was read as an item; remove it if it is a total.`,
      );
    totals.add(row);
    if (cell(capacity).text === "") continue;
    instance.capacity ??= cell(capacity);
    if (instance.capacity.text !== cell(capacity).text)
      throw lineError(
        line,
        `the capacity ${quote(cell(capacity).text)} differs from that on line ${instance.capacity.line}.`,
      );
  }
  if (instances.size === 0) throw lineError(header.line, "no rows follow the header.");
  if (start > 0)
    notes.push(
      `The header is on line ${header.line}; what is above it was passed over${stated === null ? "" : ", but for the capacity"}.`,
    );
  return { format, instances: [...instances.values()], notes };
}

function assignColumns(
  grid: Grid,
  start: number,
  options: ReadOptions,
): Record<Exclude<Role, "itemCount">, number> & { notes: string[] } {
  const header = grid.row(start);
  const { cells: titles, line } = header;
  const firstUnder = (title: string): string => grid.text(start + 1, titles.indexOf(title));
  const holdsNumbers = (title: string): boolean =>
    isNumeral(firstUnder(title)) && !firstUnder(title).startsWith("-");
  const isChosen = (title: string): boolean =>
    options.demand !== undefined && plainName(title) === plainName(options.demand);
  const named = titles.filter((title) => namesWeights(title, options) && !isChosen(title));
  const weight = onlyColumn(
    header,
    "weight",
    named.length > 1
      ? named.filter((title) => hasRole(title, "weight") || holdsNumbers(title))
      : named,
  );
  if (weight < 0) throw noWeights(line, options);
  const others = titles.filter(
    (title, column) => column !== weight && !isIgnored(title, options.ignore),
  );
  const isDemand = (title: string): boolean =>
    options.demand === undefined
      ? hasRole(title, "demand") || (plainName(title) === "pieces" && holdsNumbers(title))
      : isChosen(title);
  const demand = onlyColumn(header, "demand", others.filter(isDemand));
  if (demand < 0 && (options.demand ?? "none") !== "none")
    throw lineError(line, `no column is named ${quote(options.demand ?? "")}.`);
  const [capacity, name] = (["capacity", "name"] as const).map((role) =>
    onlyColumn(
      header,
      role,
      others.filter((title) => hasRole(title, role) && !isChosen(title)),
    ),
  );
  const unused = titles.filter(
    (title, column) => title !== "" && ![weight, demand, capacity, name].includes(column),
  );
  for (const title of unused.filter((one) => others.includes(one))) {
    const texts = grid.column(titles.indexOf(title), start + 1);
    refuseUnmodelled(title, texts, line, options.ignore);
    const mayCount =
      demand < 0 &&
      options.demand === undefined &&
      texts.every((text) => /^(\d{1,6}(\.0+)?)?$/.test(text)) &&
      texts.some((text) => Number(text) > 1);
    const isIndex =
      texts.length > 1 &&
      Number(texts[0]) <= 1 &&
      texts.every((text, at) => Number(text) === Number(texts[0]) + at);
    const isKnown =
      (isHarmless(title) && !/^(num|number|no)$/.test(plainName(title))) ||
      mayNameWeights(title) ||
      (options.column !== undefined && titles.indexOf(title) === 0);
    if (mayCount && !isIndex && !isKnown)
      throw lineError(
        line,
        `the column ${quote(title)} may hold how many there are of each item. Say demand=${plainName(title)}, or demand=none.`,
      );
  }
  const notes = [
    `Weights are from the column ${quote(titles[weight])}.`,
    ...(demand < 0 ? [] : [`Demands are from the column ${quote(titles[demand])}.`]),
    ...(unused.length === 0 ? [] : [`Not used: ${unused.slice(0, 20).map(quote).join(", ")}.`]),
  ];
  return { weight, demand, capacity, name, notes };
}

function onlyColumn({ line, cells }: Row, role: Role, [first, second]: readonly string[]): number {
  if (second === undefined) return cells.indexOf(first);
  const parameter = role === "weight" ? "column" : role === "demand" ? "demand" : "ignore";
  throw lineError(
    line,
    `both ${quote(first)} and ${quote(second)} could hold the ${role}. Name one with the ${parameter} parameter.`,
  );
}

function noWeights(line: number, { column }: ReadOptions): Error {
  return lineError(
    line,
    `no column is named ${column === undefined ? "weight, size or length" : quote(column)}. Name the weights' column with the column parameter.`,
  );
}

/** A table whose columns are all unknown must not be read as a list of bare weights. */
function refuseUnknownHeader(text: string, lines: readonly string[], options: ReadOptions): null {
  const width = (line: string | undefined): number =>
    line?.split(/[\t;,]/).filter((cell) => cell.trim() !== "").length ?? 0;
  const header = lines.find(
    (line, at) =>
      width(line) > 1 &&
      width(line) === width(lines[at + 1]) &&
      !line.split(/[\s;,"]/).some(isNumeral),
  );
  if (header === undefined && options.column === undefined && options.format !== "csv") return null;
  throw noWeights(text.split("\n", 10 * HEADER_WITHIN).indexOf(header ?? lines[0]) + 1, options);
}
