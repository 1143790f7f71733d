import { lineError, quote } from "../../core/input-error.ts";
import type { Cell } from "../../core/numerals.ts";
import { figureReader } from "./figures.ts";
import {
  type Column,
  columnNamed,
  type Frame,
  isNamed,
  isNumeric,
  type LeftOut,
  type TableOptions,
  tidy,
} from "./frame.ts";
import type { Shaped } from "./read-table.ts";
import { Repeats } from "./repeats.ts";
import {
  isSizeLetter,
  namesAlgorithms,
  namesLabels,
  namesMetadata,
  namesProblems,
  namesRepeats,
  namesSpread,
  namesSummary,
} from "./vocabulary.ts";

const distinctIn = ({ texts }: Column): number => new Set(texts).size;
const describes = ({ name }: Column): boolean => namesMetadata(name) || isSizeLetter(name);
const isBookkeeping = ({ name }: Column): boolean =>
  namesRepeats(name) || namesLabels(name) || namesSpread(name);

/** Reads a row for each result. Null if the table is not of that form. */
export function readLongForm(frame: Frame, options: TableOptions): Shaped | null {
  const { line, lines } = frame;
  const columns = frame.columns.filter(({ name }) => !isNamed(name, options.drop));
  const recurs = (column: Column): boolean => {
    const distinct = distinctIn(column);
    return distinct > 1 && distinct < lines.length;
  };
  const given = (name: string | undefined): Column | undefined =>
    name === undefined ? undefined : columnNamed(frame, name);
  const wordy = columns.filter(
    (column) => !isNumeric(column) && recurs(column) && !isBookkeeping(column),
  );
  const figures = columns.filter(
    (column) =>
      isNumeric(column) &&
      !describes(column) &&
      !isBookkeeping(column) &&
      !namesProblems(column.name) &&
      !namesAlgorithms(column.name),
  );
  let problem =
    given(options.problem) ??
    columns.find((column) => namesProblems(column.name) && recurs(column));
  let algorithm =
    given(options.algorithm) ??
    columns.find((column) => namesAlgorithms(column.name) && recurs(column));
  if (
    algorithm === undefined &&
    (figures.length === 1 || options.value !== undefined) &&
    wordy.length > 0
  ) {
    const others = wordy.filter((column) => column !== problem);
    if (others.length > 1)
      throw lineError(
        line,
        `${others
          .slice(0, 2)
          .map(({ name }) => quote(name))
          .join(
            " or ",
          )} may name the algorithms. Say algorithm=${others[0].name} or algorithm=${others[1].name}.`,
      );
    [algorithm] = others;
  }
  if (algorithm === undefined) return null;
  problem ??=
    wordy.find((column) => column !== algorithm) ??
    columns.find((column) => recurs(column) && describes(column)) ??
    columns.find((column) => recurs(column) && namesRepeats(column.name));
  if (problem === undefined)
    throw lineError(
      line,
      `${quote(algorithm.name)} names the algorithms. Name the problems' column with the problem parameter.`,
    );
  const candidates = figures.filter((column) => column !== problem && column !== algorithm);
  const value = given(options.value) ?? candidates[0];
  if (value === undefined)
    throw lineError(line, "no column holds values. Name it with the value parameter.");
  if (options.value === undefined && candidates.length > 1) {
    throw lineError(
      line,
      `several columns hold values. Say ${candidates
        .slice(0, 6)
        .map(({ name }) => `value=${name}`)
        .join(" or ")}.`,
    );
  }
  return gather(frame, options, { algorithm, problem, value }, columns);
}

function gather(
  frame: Frame,
  options: TableOptions,
  { algorithm, problem, value }: Record<"algorithm" | "problem" | "value", Column>,
  columns: readonly Column[],
): Shaped {
  const { lines } = frame;
  const variesWithin = ({ texts }: Column): boolean => {
    const seen = new Map<string, string>();
    return texts.some((text, row) => {
      const key = `${algorithm.texts[row]}\n${problem.texts[row]}`;
      if (!seen.has(key)) seen.set(key, text);
      return seen.get(key) !== text;
    });
  };
  const others = frame.columns.filter((column) => ![algorithm, problem, value].includes(column));
  // Rows that differ in a size or a kind are different problems, not repeats of one.
  const parting = others.filter(
    (column) =>
      columns.includes(column) &&
      !isBookkeeping(column) &&
      (describes(column) || !isNumeric(column)) &&
      2 * distinctIn(column) <= lines.length &&
      variesWithin(column),
  );
  const doubt = parting.find((column) => !describes(column));
  if (doubt !== undefined) {
    throw lineError(
      frame.line,
      `rows of one algorithm and problem differ in ${quote(doubt.name)}. Keep one kind of row, or say drop=${doubt.name} to take them as repeats.`,
    );
  }
  const leftOut: LeftOut[] = others
    .filter((column) => !parting.includes(column))
    .map(({ name }) => ({
      name,
      reason: "a column that is not the algorithm, the problem or the value",
    }));
  const rows = [...lines.keys()].filter((row) => {
    const [name, block] = [algorithm.texts[row], problem.texts[row]];
    const isUnwanted =
      isNamed(name, options.drop) ||
      (options.columns !== undefined && !isNamed(name, options.columns));
    const left =
      isUnwanted || (block === "" && namesSummary(name))
        ? name
        : isNamed(block, options.drop) || namesSummary(block)
          ? block
          : null;
    if (left !== null && leftOut.length < 200 && !leftOut.some((one) => one.name === left))
      leftOut.push({
        name: left,
        reason: namesSummary(left) && !isUnwanted ? "a summary" : "as asked",
      });
    return left === null;
  });
  function* cells(): Generator<Cell> {
    for (const row of rows) yield { text: value.texts[row], line: lines[row] };
  }
  const read = figureReader(cells, options.decimal);
  const repeats = new Repeats();
  for (const row of rows) {
    const name = tidy(algorithm.texts[row]);
    if (name === "" || problem.texts[row] === "")
      throw lineError(lines[row], "the algorithm or the problem is missing.");
    const block = [
      problem.texts[row],
      ...parting.map((column) => `${column.name}=${column.texts[row]}`),
    ].join(" ");
    repeats.add(tidy(block), name, read({ text: value.texts[row], line: lines[row] }, name));
  }
  const { table, notes } = repeats.combined(options);
  const roles = `${quote(algorithm.name)} names the algorithms, ${quote(problem.name)} the problems, and ${quote(value.name)} holds the values`;
  return { form: "long", table, leftOut, roles, notes: [...frame.notes, ...notes] };
}
