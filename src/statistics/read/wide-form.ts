import { lineError, quote } from "../../core/input-error.ts";
import { enforce } from "../../core/limits.ts";
import { type Cell, isNumeral } from "../../core/numerals.ts";
import { figureReader, isFigure, MISSING, roughValue } from "./figures.ts";
import {
  type Column,
  columnNamed,
  type Frame,
  isNamed,
  isNumeric,
  type LeftOut,
  type TableOptions,
  transposed,
} from "./frame.ts";
import type { Shaped } from "./read-table.ts";
import { Repeats } from "./repeats.ts";
import { problemRows, summarises } from "./summaries.ts";
import {
  isSizeLetter,
  MEASURE,
  mayNameSummary,
  namesAlgorithms,
  namesLabels,
  namesMetadata,
  namesProblems,
  namesRepeats,
  namesSpread,
  namesSummary,
} from "./vocabulary.ts";

const isSequence = ({ texts }: Column): boolean =>
  texts.length > 2 &&
  /^[01]$/.test(texts[0]) &&
  texts.every((text, at) => Number(text) === Number(texts[0]) + at);
const namesItself = ({ name }: Column): boolean =>
  namesLabels(name) || namesProblems(name) || namesRepeats(name) || namesAlgorithms(name);

/** The column that names the rows. */
function labelOf(frame: Frame, options: TableOptions): Column | undefined {
  const { columns } = frame;
  const [first] = columns;
  if (options.problem !== undefined) return columnNamed(frame, options.problem);
  const isWordy = ({ texts }: Column): boolean =>
    2 * texts.filter((text) => !isFigure(text) && !MISSING.test(text)).length >= texts.length;
  if (isWordy(first)) return first;
  const named = columns.find(
    (column) => !isNumeric(column) && (namesProblems(column.name) || namesAlgorithms(column.name)),
  );
  return (
    named ??
    (namesItself(first) || isSequence(first)
      ? first
      : (columns.find((column) => !isNumeric(column)) ??
        columns.find(({ name }) => namesProblems(name))))
  );
}

/** Reads a row for each problem and a column for each algorithm, or the same turned round. */
export function readWideForm(frame: Frame, options: TableOptions): Shaped {
  const label = labelOf(frame, options);
  const others = frame.columns.filter((column) => column !== label);
  const board =
    frame.columns
      .slice(0, 4)
      .map(({ name }) => name)
      .join() === "Rank,Name,Author,Track";
  if (options.transpose ?? (board || (label !== undefined && namesAlgorithms(label.name)))) {
    if (label === undefined)
      throw lineError(
        frame.line,
        "no column names the algorithms, so the table cannot be transposed.",
      );
    const isProblem = (column: Column, at: number): boolean =>
      isNumeric(column) &&
      (board
        ? at > others.findIndex(({ name }) => name === "Heuristic") &&
          others.some(({ name }) => name === "Heuristic")
        : column.name !== "" && !namesLabels(column.name));
    const turned = transposed(frame, board ? frame.columns[1] : label, others.filter(isProblem));
    const shaped = readWideForm(turned, { ...options, transpose: false, problem: undefined });
    const passed = others
      .filter((column, at) => !isProblem(column, at))
      .map(({ name }) => ({ name, reason: "not a problem" }));
    return { ...shaped, form: "transposed", leftOut: [...passed, ...shaped.leftOut] };
  }
  if (label?.name === "?" && options.transpose === undefined && !label.texts.every(isNumeral)) {
    throw lineError(
      frame.line,
      `${quote(others[0]?.name ?? "")} may be an algorithm or a problem. Say transpose=false if it is an algorithm, or transpose=true.`,
    );
  }
  const leftOut: LeftOut[] = [];
  const algorithms = algorithmsAmong(frame, others, options, leftOut);
  enforce("tableAlgorithms", algorithms.length);
  if (algorithms.some(({ name }) => name === ""))
    throw lineError(frame.line, "a column has no name.");
  if (
    !(label && namesItself(label)) &&
    algorithms.length > 0 &&
    algorithms.every(({ name }) => isNumeral(name))
  ) {
    throw lineError(frame.line, "expected a header that names the algorithms, found numbers.");
  }
  const rows = problemRows(frame, label, algorithms, options, leftOut);
  const cellOf = ({ texts, line }: Column, row: number): Cell => ({
    text: texts[row],
    line: line ?? frame.lines[row],
  });
  function* cells(): Generator<Cell> {
    for (const row of rows) for (const column of algorithms) yield cellOf(column, row);
  }
  const read = figureReader(cells, options.decimal);
  const valuesOf = (row: number): number[] =>
    algorithms.map((column) => read(cellOf(column, row), column.name));
  const blockOf = (row: number): string => label?.texts[row].slice(0, 120) || `row ${row + 1}`;
  const roles = `${label === undefined ? "no column" : `column ${frame.columns.indexOf(label) + 1}`} names the problems`;
  const hasRepeats =
    label !== undefined &&
    new Set(rows.map(blockOf)).size < rows.length &&
    (options.combine !== undefined || others.some(({ name }) => namesRepeats(name)));
  if (!hasRepeats) {
    enforce("tableBlocks", rows.length);
    return {
      form: "wide",
      table: {
        algorithms: algorithms.map(({ name }) => name),
        blocks: rows.map(blockOf),
        values: rows.map(valuesOf),
      },
      leftOut,
      roles,
      notes: [...frame.notes],
    };
  }
  const repeats = new Repeats();
  for (const row of rows)
    for (const [at, value] of valuesOf(row).entries())
      repeats.add(blockOf(row), algorithms[at].name, value);
  const { table, notes } = repeats.combined(options);
  return { form: "wide", table, leftOut, roles, notes: [...frame.notes, ...notes] };
}

function algorithmsAmong(
  frame: Frame,
  columns: readonly Column[],
  options: TableOptions,
  leftOut: LeftOut[],
): Column[] {
  const picked = options.columns?.map((name) => columnNamed(frame, name));
  const hasLetters = columns.some(({ name }) => name.length === 1 && !isSizeLetter(name));
  const reasonFor = (column: Column): string | null => {
    const { name, texts } = column;
    if (picked !== undefined) return picked.includes(column) ? null : "as asked";
    if (isNamed(name, options.drop)) return "as asked";
    if (!isNumeric(column)) {
      const odd = texts.every((text) => /^[\d.]+ ?[^\d.:/T -][^\d]*$/.test(text))
        ? texts[0]
        : undefined;
      if (odd !== undefined)
        throw lineError(
          frame.lines[0],
          `the value ${quote(odd)} of ${quote(name)} is not a number. Correct it, or say drop=${name}.`,
        );
      return "it holds no numbers";
    }
    if (namesSpread(name)) return "a spread, not a result";
    const describes =
      (name !== "" && namesLabels(name)) ||
      namesProblems(name) ||
      namesRepeats(name) ||
      namesMetadata(name) ||
      (isSizeLetter(name) && !hasLetters);
    return describes || (name === "" && isSequence(column))
      ? "it describes the problem or the run"
      : namesSummary(name) && !mayNameSummary(name)
        ? "a summary"
        : null;
  };
  const stays = (column: Column, reason: string | null): boolean => {
    if (reason !== null) leftOut.push({ name: column.name, reason });
    return reason === null;
  };
  const plain = columns.filter((column) => stays(column, reasonFor(column)));
  if (picked !== undefined) return plain;
  const rest = plain.filter(({ name }) => !mayNameSummary(name) || /^(best|worst)$/i.test(name));
  const isSummary = (column: Column): boolean =>
    !rest.includes(column) &&
    rest.length > 1 &&
    summarises(
      column.texts.slice(0, 3),
      (row) => rest.map(({ texts }) => roughValue(texts[row])),
      true,
    );
  const kept = oneMeasure(
    frame,
    plain.filter((column) => stays(column, isSummary(column) ? "a summary" : null)),
    options,
    leftOut,
  );
  const isShare = ({ texts }: Column): boolean =>
    texts.every((text) => !(Math.abs(roughValue(text)) > 1)) &&
    texts.some((text) => /[.,]/.test(text));
  const whole = kept.filter(
    ({ texts }) =>
      texts.every((text) => /^\d+$/.test(text)) && texts.some((text) => Number(text) > 1),
  );
  if (
    whole.length > 0 &&
    kept.length - whole.length > 1 &&
    kept.every((column) => whole.includes(column) || isShare(column))
  ) {
    const names = (some: readonly Column[]): string => some.map(({ name }) => name).join(",");
    throw lineError(
      frame.line,
      `${quote(whole[0].name)} holds whole numbers beside shares, so it may not be an algorithm. Say drop=${names(whole)}, or columns=${names(kept)}.`,
    );
  }
  return kept;
}

/** Where each algorithm has several columns, such as "A mean" and "A time", one kind is ranked. */
function oneMeasure(
  frame: Frame,
  columns: readonly Column[],
  options: TableOptions,
  leftOut: LeftOut[],
): Column[] {
  const parts = columns.map(({ name }) => MEASURE.exec(name));
  const measures = [...new Set(parts.map((part) => part?.[2].toLowerCase()))];
  const owners = new Set(parts.map((part) => part?.[1]));
  const hasSpread = leftOut.some(({ name }) => namesSpread(name));
  if (
    measures.includes(undefined) ||
    owners.size < 2 ||
    owners.size * measures.length !== columns.length ||
    (measures.length === 1 && !hasSpread)
  )
    return [...columns];
  const wanted = options.value?.toLowerCase() ?? (measures.length === 1 ? measures[0] : undefined);
  if (!measures.includes(wanted))
    throw lineError(
      frame.line,
      `each algorithm has several columns. Say ${measures.map((measure) => `value=${measure}`).join(" or ")}, or pick them with the columns parameter.`,
    );
  return columns.flatMap((column, at) => {
    if (parts[at]?.[2].toLowerCase() === wanted)
      return [{ ...column, name: parts[at]?.[1] ?? column.name }];
    leftOut.push({ name: column.name, reason: "another measure" });
    return [];
  });
}
