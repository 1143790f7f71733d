import { Parser } from "saxen";
import { InputError } from "../core/input-error.ts";
import type { NamedFile } from "./archive.ts";
import type { Bounds } from "./bounds.ts";
import { Grid } from "./grid.ts";

interface Visitor {
  open(tag: string, attribute: (name: string) => string | undefined): void;
  text?(text: string): void;
  close?(tag: string): void;
}

const WIDEST = 4096;

export const isWorkbook = (files: readonly NamedFile[]): boolean =>
  files.some(({ name }) => name === "xl/workbook.xml");

/** Streams a part, as a tree of its XML would take twenty times its size. */
function visit(file: NamedFile | undefined, visitor: Visitor): void {
  if (file === undefined) return;
  const local = (name: string): string => name.slice(name.indexOf(":") + 1);
  const parser = new Parser();
  parser.on("openTag", (name, attributes, decode) =>
    visitor.open(local(name), (wanted) => {
      const found = Object.entries(attributes()).find(([key]) => local(key) === wanted);
      return found && decode(found[1]);
    }),
  );
  parser.on("text", (text, decode) => visitor.text?.(decode(text)));
  parser.on("closeTag", (name) => visitor.close?.(local(name)));
  parser.on("error", () => {
    throw new InputError(`The workbook is damaged: ${file.name} is not valid XML.`);
  });
  parser.parse(new TextDecoder().decode(file.bytes));
}

/** The visible sheets of an xlsx file that hold anything. A formula gives its stored value. */
export function readWorkbook(files: readonly NamedFile[], bounds: Bounds): Grid[] {
  const part = (path: string): NamedFile | undefined =>
    files.find(({ name }) => name === `xl/${path.replace(/^\/?xl\//, "")}`);
  const [targets, strings] = [new Map<string | undefined, string>(), [] as string[]];
  const sheets: [string, string][] = [];
  visit(part("_rels/workbook.xml.rels"), {
    open: (_, attribute) => void targets.set(attribute("Id"), attribute("Target") ?? ""),
  });
  visit(part("workbook.xml"), {
    open(tag, attribute) {
      if (tag !== "sheet" || attribute("state")?.match(/hidden/i) || sheets.length >= 50) return;
      sheets.push([
        attribute("name") ?? "",
        targets.get(attribute("id")) ?? `worksheets/sheet${sheets.length + 1}.xml`,
      ]);
    },
  });
  let inText = false;
  visit(part("sharedStrings.xml"), {
    open(tag) {
      if (tag === "si") bounds.enforceAbout(strings.push(""), 1);
      inText = tag === "t";
    },
    text(text) {
      if (inText) strings[strings.length - 1] += text;
    },
    close() {
      inText = false;
    },
  });
  const seen = { cells: 0 };
  return sheets
    .map(([title, path]) => Object.assign(readSheet(part(path), strings, bounds, seen), { title }))
    .filter((grid) => grid.length > 0);
}

function readSheet(
  file: NamedFile | undefined,
  strings: readonly string[],
  bounds: Bounds,
  seen: { cells: number },
): Grid {
  const grid = new Grid();
  let [cells, line, column, type, value, inValue] = [[] as string[], 0, 0, "", "", false];
  visit(file, {
    open(tag, attribute) {
      inValue = tag === "v" || tag === "t";
      if (tag === "row") [cells, line, column] = [[], Number(attribute("r") ?? line + 1), -1];
      if (tag !== "c") return;
      const letters = /^[A-Z]{1,3}/.exec(attribute("r") ?? "")?.[0];
      column =
        letters === undefined
          ? column + 1
          : [...letters].reduce((place, letter) => 26 * place + letter.charCodeAt(0) - 64, 0) - 1;
      [type, value] = [attribute("t") ?? "n", ""];
    },
    text(text) {
      if (inValue) value += text;
    },
    close(tag) {
      inValue = false;
      if (tag === "row") grid.add(line, cells);
      if (tag !== "c" || value === "") return;
      if (column >= WIDEST) throw new InputError(`The sheet has more than ${WIDEST} columns.`);
      seen.cells += Math.max(1, column + 1 - cells.length);
      bounds.enforceAbout(seen.cells, 3);
      // Excel shows 15 digits, and stores a few more of rounding noise.
      cells[column] =
        type === "s"
          ? (strings[Number(value)] ?? "").trim()
          : type === "n"
            ? String(Number(Number(value).toPrecision(15)))
            : value.trim();
    },
  });
  return grid;
}
