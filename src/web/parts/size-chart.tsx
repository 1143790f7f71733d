import { scaleLinear, scaleLog } from "d3-scale";
import type { FC } from "hono/jsx";
import { textWidth } from "../../reports/diagram.ts";
import { Axes, type Frame } from "./plot.tsx";

export interface SizedPoint {
  readonly name: string;
  readonly href: string;
  readonly nodes: number;
  /** In percent; lower is better. */
  readonly quality: number;
  readonly mark: string;
  readonly isHollow?: boolean;
  readonly isLabelled?: boolean;
}

interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
}

const FONT_SIZE = 12;
const SIZE_TICKS = [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000];

/** Each kind has a shape as well as a colour. */
const SHAPES: Readonly<Record<string, string>> = {
  classic: "m-4.5 -4.5h9v9h-9z",
  published: "m0 -6.5l6.5 11.5h-13z",
  evolved: "m-5.5 0a5.5 5.5 0 1 0 11 0a5.5 5.5 0 1 0 -11 0",
  submitted: "m0 -6.5l6.5 6.5l-6.5 6.5l-6.5 -6.5z",
};

/** The first place around a point where its label covers nothing. */
function placeLabel(
  name: string,
  [x, y]: readonly number[],
  taken: Box[],
  frame: Frame,
): Box | undefined {
  const width = 0.95 * textWidth(name, FONT_SIZE);
  const place = [4, -9, 17]
    .flatMap((down) => [x + 10, x - 10 - width].map((left) => ({ x: left, y: y + down, width })))
    .find(
      (box) =>
        box.x > frame.left &&
        box.x + width < frame.width &&
        taken.every(
          (other) =>
            Math.abs(other.y - box.y) > FONT_SIZE ||
            other.x > box.x + width ||
            other.x + other.width < box.x,
        ),
    );
  if (place !== undefined) taken.push(place);
  return place;
}

interface SizeChartProps {
  points: readonly SizedPoint[];
  frame: Frame;
  yTitle: string;
  class?: string;
}

/** Quality against size. The line runs along the points that no smaller one beats, hollow ones aside. */
export const SizeChart: FC<SizeChartProps> = ({ points, frame, yTitle, ...rest }) => {
  const qualities = points.map(({ quality }) => quality);
  const [best, worst] = [Math.min(...qualities), Math.max(...qualities)];
  const largest = Math.max(10, ...points.map(({ nodes }) => nodes));
  const margin = 0.08 * (worst - best || 1);
  const x = scaleLog([0.8, 1.3 * largest], [frame.left, frame.right]);
  const y = scaleLinear([best - margin, worst + margin], [frame.bottom, frame.top]);
  const places = points.map(({ nodes, quality }) => [x(nodes), y(quality)].map(Math.round));
  const taken = places.map(([left, top]) => ({ x: left - 6, y: top + 4, width: 12 }));
  const solid = points
    .filter(({ isHollow }) => !isHollow)
    .sort((a, b) => a.nodes - b.nodes || a.quality - b.quality);
  const steps = solid
    .filter((point, at) => solid.slice(0, at).every(({ quality }) => quality > point.quality))
    .map(({ nodes, quality }, at) =>
      at === 0 ? `M${x(nodes)} ${y(quality)}` : `H${x(nodes)}V${y(quality)}`,
    );
  return (
    <svg
      class={`chart sizes ${rest.class ?? ""}`}
      viewBox={`0 0 ${frame.width} ${frame.height}`}
      aria-label={`${yTitle}, against size`}
    >
      <Axes
        frame={frame}
        x={x}
        y={y}
        xTicks={SIZE_TICKS.filter((tick) => tick <= 1.3 * largest)}
        yTicks={y.ticks(6)}
        xTitle="size in nodes (log scale)"
        yTitle={yTitle}
      />
      {steps.length > 0 && <path class="front" d={`${steps.join("")}H${frame.right}`} />}
      {points.map(({ name, href, nodes, quality, mark, isHollow, isLabelled }, at) => {
        const label = isLabelled ? placeLabel(name, places[at], taken, frame) : undefined;
        return (
          <a href={href} class={`point ${mark} ${isHollow ? "hollow" : ""}`} tabindex={-1}>
            <title>{`${name}: ${quality.toFixed(2)}% with ${nodes} nodes`}</title>
            <path d={`M${places[at].join(" ")}${SHAPES[mark]}`} />
            {label && (
              <text x={label.x} y={label.y}>
                {name}
              </text>
            )}
          </a>
        );
      })}
    </svg>
  );
};

export const Legend: FC = () => (
  <p class="row small legend">
    {[...Object.keys(SHAPES), "hollow"].map((mark) => (
      <span>
        <svg class={`point ${mark}`} viewBox="0 0 16 16" aria-hidden="true">
          <path d={`M8 8${SHAPES[mark] ?? SHAPES.evolved}`} />
        </svg>{" "}
        {mark === "hollow" ? "hollow: can tell how many items there are" : mark}
      </span>
    ))}
  </p>
);
