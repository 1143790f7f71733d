import { sum } from "../core/lists.ts";
import type { Policy } from "../heuristic/policy.ts";
import { escapeXml } from "./escape.ts";

const CELL = 8;
const [LEFT, TOP, NEW_BIN_ROW] = [72, 44, 16];
const TICKS = [0, 25, 50, 75, 100];

const text = (x: number, y: number, anchor: string, content: string, extra: string = ""): string =>
  `<text x="${x}" y="${y}" text-anchor="${anchor}"${extra}>${escapeXml(content)}</text>`;

/** A heat map, as a standalone SVG. Each column shows where the items of one size went. */
export function policyPicture({ steps, gaps, opened }: Policy, title: string): string {
  const side = steps * CELL;
  const [width, height, bottom] = [LEFT + side + 24, TOP + side + 52, TOP + side];
  const cells = gaps.flatMap((column, size) => {
    const items = sum(column) + opened[size];
    const cell = (count: number, y: number, tall: number, colour: string): string[] =>
      count === 0
        ? []
        : [
            `<rect x="${LEFT + size * CELL}" y="${y}" width="${CELL}" height="${tall}" fill="${colour}" opacity="${Math.sqrt(count / items).toFixed(2)}"/>`,
          ];
    return [
      ...cell(opened[size], NEW_BIN_ROW, 2 * CELL, "#b4530a"),
      ...column.flatMap((count, gap) => cell(count, bottom - (gap + 1) * CELL, CELL, "#1d5a70")),
    ];
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img" font-family="Helvetica, Arial, sans-serif" font-size="14" fill="#1f2328">`,
    `<title>${escapeXml(title)}</title><rect width="${width}" height="${height}" rx="6" fill="#fff"/>`,
    `<path d="M${LEFT} ${TOP}h${side}v${side}h${-side}zM${LEFT} ${NEW_BIN_ROW}h${side}v${2 * CELL}h${-side}z" fill="#f4f1ea"/>`,
    `<path d="M${LEFT} ${bottom}l${side} ${-side}" stroke="#8c959f" stroke-dasharray="4 4"/>`,
    ...cells,
    text(LEFT - 8, NEW_BIN_ROW + 13, "end", "new bin"),
    text(LEFT + side - 6, TOP + 96, "end", "exact fit", ' fill="#59636e"'),
    ...TICKS.flatMap((tick) => [
      text(LEFT + (side * tick) / 100, bottom + 18, "middle", String(tick)),
      text(LEFT - 8, bottom - (side * tick) / 100 + 8, "end", String(tick)),
    ]),
    text(LEFT + side / 2, bottom + 40, "middle", "item size, % of the capacity"),
    text(
      -TOP - side / 2,
      24,
      "middle",
      "gap of the chosen bin, % of the capacity",
      ' transform="rotate(-90)"',
    ),
    "</svg>\n",
  ].join("\n");
}
