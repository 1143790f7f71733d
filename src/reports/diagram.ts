import { range } from "../core/lists.ts";
import type { Ranking } from "../statistics/ranking.ts";
import { POST_HOC_TITLES } from "../statistics/verdict.ts";
import { escapeXml } from "./escape.ts";

const FONT_SIZE = 13;
const ROW_HEIGHT = 20;
const BAR_SPACING = 7;
const MARGIN = 16;
const AXIS_Y = 72;
const LONGEST_LABEL = 48;

/** For each algorithm, the places of the later ones that it cannot be told from. */
function indistinctFrom({ ranking, pairs }: Ranking): number[][] {
  const places = new Map(ranking.map(({ name }, at) => [name, at]));
  return ranking.map(({ name }) =>
    pairs
      .filter(({ a, significant }) => a === name && !significant)
      .map(({ b }) => places.get(b) as number),
  );
}

/** The longest runs of neighbours in the ranking of which no two differ significantly. */
export function indistinctGroups(result: Ranking): [number, number][] {
  const alike = indistinctFrom(result);
  const groups: [number, number][] = [];
  for (const first of alike.keys()) {
    let last = first;
    while (alike.slice(first, last + 1).every((later) => later.includes(last + 1))) last++;
    if (last > Math.max(first, groups.at(-1)?.[1] ?? 0)) groups.push([first, last]);
  }
  return groups;
}

/** Wilcoxon's test can leave a pair undecided that no bar joins. Each list is an algorithm, then such partners. */
export function loosePairs(result: Ranking): number[][] {
  const groups = indistinctGroups(result);
  return indistinctFrom(result)
    .map((later, own) => [
      own,
      ...later.filter((other) => !groups.some(([first, last]) => first <= own && other <= last)),
    ])
    .filter((places) => places.length > 1);
}

/** Cuts the middle, as long names often differ only at the end. */
function shorten(name: string): string {
  const characters = [...name];
  if (characters.length <= LONGEST_LABEL) return name;
  return `${characters.slice(0, LONGEST_LABEL - 17).join("")}…${characters.slice(-16).join("")}`;
}

/** A generous guess, since the viewer's font is not known. */
export function textWidth(text: string, fontSize: number): number {
  const ems = [...text].map((sign) =>
    /[^ -ӿ]|[MWmw@%]/.test(sign)
      ? 1
      : /[A-Z]/.test(sign)
        ? 0.74
        : /[ ilj.,:()tfr-]/.test(sign)
          ? 0.4
          : 0.63,
  );
  return Math.ceil(fontSize * ems.reduce((total, em) => total + em, 0));
}

/** Demšar's critical-difference diagram, as a standalone SVG on a white ground. */
export function criticalDifferenceDiagram(
  result: Ranking & { readonly shortUrl?: string },
  url?: string,
): string {
  const {
    ranking,
    criticalDifference,
    alpha,
    blocks,
    direction,
    postHoc = "holm-nemenyi",
  } = result;
  const k = ranking.length;
  const half = Math.ceil(k / 2);
  const labels = ranking.map(({ name }) => shorten(name));
  const side = (names: string[]): number =>
    MARGIN + 56 + Math.max(...names.map((name) => textWidth(name, FONT_SIZE)));
  const axisStart = side(labels.slice(0, half));
  const axisLength = Math.min(640, Math.max(340, 24 * k));
  const width = axisStart + axisLength + side(labels.slice(half));
  const x = (rank: number): number =>
    Number((axisStart + ((rank - 1) / (k - 1)) * axisLength).toFixed(1));
  const groups = indistinctGroups(result);
  const loose = loosePairs(result);
  const firstRow = AXIS_Y + 24 + (groups.length + loose.length) * BAR_SPACING;
  const height = firstRow + half * ROW_HEIGHT + (loose.length > 0 ? 55 : 40);
  const text = (
    left: number,
    y: number,
    anchor: string,
    content: string,
    style: string = "",
  ): string =>
    `<text x="${left}" y="${y}" text-anchor="${anchor}"${style}>${escapeXml(content)}</text>`;
  const muted = ' fill="#59636e" font-size="11"';

  const every = k > 25 ? 5 : 1;
  const ticks = range(k).flatMap((at) => {
    const named = at === 0 || (at + 1) % every === 0;
    const tick = `<path d="M${x(at + 1)} ${AXIS_Y}v${named ? -6 : -3}" stroke="#1f2328"/>`;
    return named ? [tick, text(x(at + 1), AXIS_Y - 11, "middle", String(at + 1), muted)] : [tick];
  });
  const isOffScale = criticalDifference > k - 1;
  const rulerEnd = x(Math.min(k, 1 + criticalDifference));
  const ruler = [
    `<path d="M${x(1)} 30v8m0 -4H${rulerEnd}${isOffScale ? "l-6 -4m6 4l-6 4" : "m0 -4v8"}" fill="none" stroke="#b4530a" stroke-width="1.5"/>`,
    text(
      x(1),
      24,
      "start",
      `CD = ${criticalDifference.toFixed(2)}${isOffScale ? " (longer than the axis)" : ""}`,
      ' fill="#b4530a"',
    ),
  ];
  const stems = ranking.map(({ name, meanRank }, at) => {
    const onLeft = at < half;
    const y = firstRow + (onLeft ? at : k - 1 - at) * ROW_HEIGHT;
    const edge = onLeft ? axisStart - 10 : axisStart + axisLength + 10;
    const [outward, anchor] = onLeft ? [-1, "end"] : [1, "start"];
    return [
      `<g><title>${escapeXml(name)}</title>`,
      `<path d="M${x(meanRank)} ${AXIS_Y}V${y}H${edge}" fill="none" stroke="#8c959f"/>`,
      text(edge + 4 * outward, y + 4, anchor, meanRank.toFixed(2), muted),
      text(edge + 42 * outward, y + 4, anchor, labels[at]),
      "</g>",
    ].join("");
  });
  const bars = groups.map(([first, last], at) => {
    const path = `M${x(ranking[first].meanRank) - 1} ${AXIS_Y + 12 + at * BAR_SPACING}H${x(ranking[last].meanRank) + 1}`;
    return `<path class="group" d="${path}" stroke="#b4530a" stroke-width="3.5"/>`;
  });
  const ties = loose.map((places, at) => {
    const y = AXIS_Y + 12 + (groups.length + at) * BAR_SPACING;
    const xs = places.map((place) => x(ranking[place].meanRank));
    const dots = xs.map((left) => `<circle cx="${left}" cy="${y}" r="2.5" fill="#b4530a"/>`);
    return `<path d="M${xs[0]} ${y}H${xs.at(-1)}" stroke="#b4530a" stroke-dasharray="2 3"/>${dots.join("")}`;
  });
  if (ties.length > 0)
    ties.push(
      text(
        width / 2,
        height - 43,
        "middle",
        "On a dotted line, the first dot does not differ significantly from the others.",
        muted,
      ),
    );
  const verdict =
    groups.length + loose.length === 0
      ? "Every pair differs significantly"
      : "A bar joins algorithms that do not differ significantly";
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img" font-family="Helvetica, Arial, sans-serif" font-size="${FONT_SIZE}" fill="#1f2328">`,
    `<title>Critical-difference diagram</title><desc>${escapeXml(`${result.summary} ${url ?? ""} ${result.shortUrl ?? ""}`.trim())}</desc>`,
    `<rect width="${width}" height="${height}" rx="6" fill="#fff"/>`,
    ...(postHoc.endsWith("nemenyi") ? ruler : []),
    `<path d="M${x(1)} ${AXIS_Y}H${x(k)}" stroke="#1f2328"/>`,
    ...ticks,
    ...stems,
    ...bars,
    ...ties,
    text(
      width / 2,
      height - 28,
      "middle",
      `Mean rank over ${blocks} blocks; 1 is best. In the results, ${direction}.`,
      muted,
    ),
    text(
      width / 2,
      height - 13,
      "middle",
      `${verdict} (${POST_HOC_TITLES[postHoc]}, α = ${alpha}).`,
      muted,
    ),
    "</svg>\n",
  ].join("\n");
}
