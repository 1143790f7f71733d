import Papa from "papaparse";
import { escapeLatex, escapeMarkdown, oneLine } from "./escape.ts";

/** A number, with the short form that people read. CSV keeps every digit. */
export interface Figure {
  readonly value: number;
  readonly text: string;
}
export type Value = string | number | Figure | null;

export interface Table {
  readonly title: string;
  readonly columns: readonly string[];
  readonly rows: readonly (readonly Value[])[];
}

export interface Document {
  readonly title: string;
  readonly paragraphs: readonly string[];
  readonly tables: readonly Table[];
  readonly url?: string;
  readonly shortUrl?: string;
}

export function fixed(value: number | null, decimals: number): Figure | null {
  return value === null ? null : { value, text: value.toFixed(decimals) };
}

export function displayed(value: Value): string {
  if (value === null) return "–";
  return typeof value === "object" ? value.text : String(value);
}

export function isNumericColumn({ rows }: Table, column: number): boolean {
  return rows.every((row) => typeof row[column] !== "string");
}

/** Text that a spreadsheet would run as a formula gets a leading apostrophe. */
export function toCsv({ columns, rows }: Table): string {
  const raw = (value: Value): string | number | null =>
    typeof value === "string"
      ? oneLine(value)
      : typeof value === "object"
        ? (value?.value ?? null)
        : value;
  const data = [columns, ...rows].map((row) => row.map(raw));
  return `${Papa.unparse(data, { escapeFormulae: /^\s*[=+\-@]/ })}\r\n`;
}

export function markdownTable(table: Table): string {
  const line = (cells: readonly Value[]): string =>
    `| ${cells.map((cell) => escapeMarkdown(displayed(cell))).join(" | ")} |`;
  const rule = table.columns.map((_, column) => (isNumericColumn(table, column) ? "--:" : "---"));
  return [line(table.columns), `|${rule.join("|")}|`, ...table.rows.map(line)].join("\n");
}

export function toMarkdown({ title, paragraphs, tables, url, shortUrl }: Document): string {
  const parts = [
    `# ${escapeMarkdown(title)}`,
    ...paragraphs.map(escapeMarkdown),
    ...tables.flatMap((table) => [`## ${escapeMarkdown(table.title)}`, markdownTable(table)]),
    ...(shortUrl === undefined ? [] : [`Short URL: <${shortUrl}>`]),
    ...(url === undefined ? [] : [`Permanent URL: <${url}>`]),
  ];
  return `${parts.join("\n\n")}\n`;
}

/** A text column with longer cells than this wraps. */
const WRAP_ABOVE = 40;

function latexTable(table: Table): string {
  const line = (cells: readonly Value[]): string =>
    `${cells.map((cell) => escapeLatex(displayed(cell))).join(" & ")} \\\\`;
  const layout = table.columns.map((_, column) => {
    if (isNumericColumn(table, column)) return "r";
    return table.rows.some((row) => displayed(row[column]).length > WRAP_ABOVE) ? "p{6cm}" : "l";
  });
  return [
    `\\begin{longtable}{${layout.join("")}}`,
    `\\caption{${escapeLatex(table.title)}} \\\\`,
    "\\toprule",
    line(table.columns),
    "\\midrule",
    "\\endhead",
    ...table.rows.map(line),
    "\\bottomrule",
    "\\end{longtable}",
  ].join("\n");
}

/** A whole document with booktabs tables, so that it compiles as it is. */
export function toLatex({ title, paragraphs, tables, url, shortUrl }: Document): string {
  const parts = [
    "\\documentclass{article}\n\\usepackage[a4paper,landscape,margin=15mm]{geometry}\n\\usepackage{booktabs,longtable}",
    ...(url === undefined ? [] : [`% Permanent URL: ${oneLine(url)}`]),
    ...(shortUrl === undefined ? [] : [`% Short URL: ${oneLine(shortUrl)}`]),
    "\\begin{document}",
    `\\section*{${escapeLatex(title)}}`,
    ...paragraphs.map(escapeLatex),
    "\\footnotesize\\setlength{\\tabcolsep}{4pt}",
    ...tables.map(latexTable),
    "\\end{document}",
  ];
  return `${parts.join("\n\n")}\n`;
}
