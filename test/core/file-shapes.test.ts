import * as fc from "fast-check";
import { strToU8, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { toCsv, toLatex, toMarkdown } from "../../src/reports/document.ts";
import { readInstances } from "../../src/sets/read/read-instances.ts";
import { readResultsTable } from "../../src/statistics/read/read-table.ts";
import { SEED } from "../support/arbitraries.ts";
import { refusalOf } from "../support/refusal.ts";

const contents = (file, options) =>
  readInstances(file, options).instances.map(({ capacity, items }) => [capacity, ...items]);
const holds = (property) => fc.assert(property, { seed: SEED, numRuns: 150 });
const lines = (rows, mark = " ") => `${rows.map((row) => [row].flat().join(mark)).join("\n")}\n`;

function workbook(rows) {
  const cell = (value, column, row) => {
    const at = `${String.fromCharCode(65 + column)}${row + 1}`;
    return typeof value === "number"
      ? `<c r="${at}"><v>${value}</v></c>`
      : `<c r="${at}" t="inlineStr"><is><t>${value}</t></is></c>`;
  };
  const body = rows.map(
    (cells, row) =>
      `<row r="${row + 1}">${cells.map((one, at) => cell(one, at, row)).join("")}</row>`,
  );
  return zipSync({
    "[Content_Types].xml": strToU8("<Types/>"),
    "xl/workbook.xml": strToU8(
      '<workbook><sheets><sheet name="One" r:id="r1"/></sheets></workbook>',
    ),
    "xl/_rels/workbook.xml.rels": strToU8(
      '<Relationships><Relationship Id="r1" Target="worksheets/sheet1.xml"/></Relationships>',
    ),
    "xl/worksheets/sheet1.xml": strToU8(
      `<worksheet><sheetData>${body.join("")}</sheetData></worksheet>`,
    ),
  });
}

function npy(items) {
  const header = `{'descr': '<i4', 'fortran_order': False, 'shape': (${items.length},), }`;
  const start = Buffer.from(`\x93NUMPY\x01\x00\x76\x00${header.padEnd(117)}\n`, "latin1");
  return Buffer.concat([start, Buffer.from(Int32Array.from(items).buffer)]);
}

describe("instances read back", () => {
  const instance = fc.record({
    capacity: fc.integer({ min: 100, max: 900 }),
    items: fc.array(fc.integer({ min: 31, max: 99 }), { minLength: 5, maxLength: 30 }),
  });

  test.each(
    Object.entries({
      "with the capacity first": ({ capacity, items }) => lines([capacity, items.length, ...items]),
      "with one header line": ({ capacity, items }) => lines([[items.length, capacity], ...items]),
      "with labels": ({ capacity, items }) =>
        `capacity: ${capacity}\nitems: ${items.length}\n${lines(items)}`,
      "from MiniZinc": ({ capacity, items }) => `capacity = ${capacity};\nweights = [${items}];\n`,
      "from a workbook": ({ capacity, items }) =>
        workbook([["size", "capacity"], ...items.map((size) => [size, capacity])]),
    }),
  )("%s", (_, write) =>
    holds(
      fc.property(instance, (one) => {
        expect(contents(write(one))).toEqual([[one.capacity, ...one.items]]);
      }),
    ),
  );

  test.each(
    Object.entries({
      "in a row": (list) =>
        list.map(({ capacity, items }) => lines([items.length, capacity, ...items])).join(""),
      "under titles": (list) =>
        list
          .map(
            ({ capacity, items }, at) =>
              `Problem p${at}\n${lines([items.length, capacity, ...items])}`,
          )
          .join("\n"),
      "from JSON Lines": (list) => lines(list.map((one) => JSON.stringify(one))),
      "from nested JSON": (list) =>
        JSON.stringify({
          OR3: Object.fromEntries(
            list.map((one, at) => [`u${at}`, { ...one, num_items: one.items.length }]),
          ),
        }),
    }),
  )("%s", (_, write) =>
    holds(
      fc.property(fc.array(instance, { minLength: 2, maxLength: 4 }), (list) => {
        expect(contents(write(list))).toEqual(
          list.map(({ capacity, items }) => [capacity, ...items]),
        );
      }),
    ),
  );

  test("from .npy, and as NumPy prints hundredths", () =>
    holds(
      fc.property(instance, ({ items }) => {
        expect(contents(npy(items), { capacity: "100" })).toEqual([[100, ...items]]);
        const printed = lines(items.map((size) => (size / 100).toExponential(18)));
        const [[capacity, ...sizes]] = contents(printed, { capacity: "1" });
        expect(sizes.map((size) => (100 * size) / capacity)).toEqual(items);
      }),
    ));

  test("never smaller than written, where floats are rounded", () =>
    holds(
      fc.property(fc.array(fc.integer({ min: 1, max: 1e6 }), { minLength: 3 }), (seeds) => {
        const floats = seeds.map((seed) => 0.01 + 0.9 * Math.abs(Math.sin(seed)));
        const { instances, notes } = readInstances(lines(floats), { capacity: "1" });
        const [{ capacity, items }] = instances;
        expect(floats.filter((size, at) => items[at] / capacity < size)).toEqual([]);
        expect(notes.join()).toMatch(/rounded up/);
      }),
    ));
});

test.each([
  ["2\n1\n0.5\n0.30000000000000004\n", [1e9, 5e8, 3e8 + 1]],
  ['{"capacity": 10, "items": [1, 2.00000000000000000001]}', [10, 1, 2]],
])("%j is read, with a note", (text, expected) => {
  expect(contents(text)).toEqual([expected]);
  expect(readInstances(text).notes).toHaveLength(1);
});

test("a pickle is read as data, and one that calls anything is refused by name", () => {
  // {"capacity": 10, "items": [6, 4]} in protocol 2
  const plain = "\x80\x02}(X\x08\0\0\0capacityK\nX\x05\0\0\0items](K\x06K\x04eu.";
  expect(contents(Buffer.from(plain, "latin1"))).toEqual([[10, 6, 4]]);
  const calling = Buffer.from("\x80\x02cbuiltins\nlen\n]\x85R.", "latin1");
  expect(refusalOf(() => readInstances(calling)).message).toMatch(/builtins.len/);
});

test("a .rar is named, and a local command is not held to a deployment's limits", () => {
  expect(refusalOf(() => readInstances(Buffer.from("Rar!\x1a\x07\0"))).message).toMatch(
    /rar.*zip/is,
  );
  const large = "1\n10\n5 400000\n";
  expect(refusalOf(() => readInstances(large)).fields.limit).toBe("instanceItems");
  expect(readInstances(large, { local: true }).instances[0].items).toHaveLength(400_000);
});

/** Every `name=value` that a refusal offers. */
const hintsOf = (read) =>
  [...refusalOf(read).message.matchAll(/\b([a-z]+)=([\w,-]*\w)/g)].map(([, name, value]) => ({
    [name]: ["drop", "columns", "ignore"].includes(name)
      ? value.split(",")
      : name === "transpose"
        ? value === "true"
        : value,
  }));

test.each([
  ["2\n10\n6\n4\n", { capacity: "20" }, [/capacity parameter is 20/, [20, 2, 10, 6, 4]]],
  ["6,5\n4,2\n", { capacity: "10" }, [[100, 65, 42], /two numbers a line/]],
  [
    "size,lots\n6,2\n4,1\n",
    { capacity: "10" },
    [
      [10, 6, 6, 4],
      [10, 6, 4],
    ],
  ],
  ['{"capacity": 10, "kerf": 1, "items": [6, 4]}', {}, [[10, 6, 4]]],
  [
    "3\n10\n1 2\n2 1\n3 1\n",
    {},
    [
      [10, 1, 1, 2, 3],
      [10, 2, 1, 1],
    ],
  ],
  [
    "[[6, 2], [4, 1]]",
    { capacity: "10" },
    [
      [10, 6, 6, 4],
      [10, 2, 1],
      [10, 6, 2],
    ],
  ],
])("each hint for %j leads to its reading", (text, options, outcomes) => {
  const hints = hintsOf(() => readInstances(text, options));
  expect(hints).toHaveLength(outcomes.length);
  for (const [at, outcome] of outcomes.entries()) {
    const read = () => contents(text, { ...options, ...hints[at] })[0];
    if (outcome instanceof RegExp) expect(refusalOf(read).message).toMatch(outcome);
    else expect(read()).toEqual(outcome);
  }
});

describe("results read back", () => {
  const algorithms = ["Tabu", "Swarm", "Greedy"];
  const tables = fc
    .array(fc.array(fc.integer({ min: 1000, max: 1999 }), { minLength: 3, maxLength: 3 }), {
      minLength: 4,
      maxLength: 9,
    })
    .map((rows) => ({
      algorithms,
      blocks: rows.map((_, at) => `u${at}`),
      values: rows.map((row) => row.map((value) => value / 10)),
    }));
  const wide = ({ blocks, values }, cell = (value) => value) => [
    ["problem", ...algorithms],
    ...values.map((row, at) => [blocks[at], ...row.map(cell)]),
  ];
  const long = ({ blocks, values }) =>
    values.flatMap((row, at) =>
      row.flatMap((value, one) =>
        [1, 2].map((run) => ({ run, value, problem: blocks[at], algorithm: algorithms[one] })),
      ),
    );
  const own = (table) => {
    const [columns, ...rows] = wide(table, String);
    return { title: "Results", columns, rows };
  };
  const document = (table) => ({
    title: "Study",
    paragraphs: ["Some text."],
    tables: [own(table)],
  });

  test.each(
    Object.entries({
      "from our CSV": (table) => toCsv(own(table)),
      "from our Markdown": (table) => toMarkdown(document(table)),
      "from our LaTeX": (table) => toLatex(document(table)),
      "from aligned text": (table) =>
        lines(wide(table).map((row) => row.map((cell) => String(cell).padEnd(9)))),
      "from a workbook": (table) => workbook(wide(table)),
      "from JSON records": (table) => JSON.stringify(long(table)),
      "in long form": (table) =>
        lines([Object.keys(long(table)[0]), ...long(table).map(Object.values)], ","),
      "with marks": (table) =>
        lines(
          wide(table, (value, at) => [`${value} ± 1.0`, `${value}(0.01)`, `**${value}**`][at]),
          ",",
        ),
      "beside a seed, above a mean": (table) =>
        lines(
          [
            ...wide(table).map((row, at) => [...row, at === 0 ? "seed" : 7 * at]),
            ["Mean", 1, 2, 3, 4],
          ],
          ",",
        ),
      transposed: ({ blocks, values }) =>
        lines(
          [
            ["algorithm", ...blocks],
            ...algorithms.map((name, at) => [name, ...values.map((row) => row[at])]),
          ],
          ",",
        ),
    }),
  )("%s", (_, write) =>
    holds(
      fc.property(tables, (table) => {
        expect(readResultsTable(write(table)).table).toEqual(table);
      }),
    ),
  );

  test("what is left out is named", () => {
    expect(readResultsTable("p,A,B,seed\nx,1,2,5\ny,3,4,6\nMean,2,3,5").read).toMatchObject({
      ranked: ["A", "B"],
      problems: 2,
      leftOut: [{ name: "seed" }, { name: "Mean" }],
    });
  });

  test("repeats are combined by the rule that is asked for", () => {
    const text = "algorithm,problem,run,bins\nA,x,1,1\nA,x,2,2\nA,x,3,9\nB,x,1,5\nA,y,1,3\nB,y,1,4";
    const first = (combine) => readResultsTable(text, { combine }).table.values[0][0];
    expect([undefined, "median", "min", "max"].map(first)).toEqual([4, 2, 1, 9]);
  });

  test.each([
    [
      "algorithm,problem,bins,time\nA,x,1,7\nB,x,2,8\nA,y,3,9\nB,y,4,6",
      [
        [1, 2],
        [7, 8],
      ],
    ],
    [
      "p,A mean,A time,B mean,B time\nx,1,7,2,8\ny,3,9,4,6",
      [
        [1, 2],
        [7, 8],
      ],
    ],
    [
      "p,A,B,zz\nx,0.1,0.2,7\ny,0.3,0.4,9",
      [
        [0.1, 0.2],
        [0.1, 0.2, 7],
      ],
    ],
  ])("each hint for %j leads to its reading", (text, firstRows) => {
    const hints = hintsOf(() => readResultsTable(text));
    expect(hints.map((hint) => readResultsTable(text, hint).table.values[0])).toEqual(firstRows);
  });
});
