import { scaleLinear, scaleLog } from "d3-scale";
import type { FC } from "hono/jsx";
import type { Improvement } from "../../evolution/run-state.ts";
import { Axes, frameOf } from "./plot.tsx";

const PLOT = frameOf(520, 280);

interface ConvergenceProps {
  history: readonly Improvement[];
  evaluations: number;
  planned: number;
  bestFit: number;
}

export const ConvergenceChart: FC<ConvergenceProps> = ({
  history,
  evaluations,
  planned,
  bestFit,
}) => {
  const values = [bestFit, ...history.map(({ fitness }) => fitness)];
  const best = Math.min(...values);
  // The first guesses can be so bad that they would flatten the rest, so the top is cut off.
  const lead = bestFit - best;
  const top = lead > 0 ? Math.min(Math.max(...values), bestFit + lead) : Math.max(...values);
  const margin = (top - best || Math.abs(top) || 1) * 0.08;
  const x = scaleLog([1, Math.max(planned, 2)], [PLOT.left, PLOT.right]);
  const y = scaleLinear([best - margin, top + margin], [PLOT.bottom, PLOT.top]).clamp(true);
  const steps = history.map(
    (point, at) =>
      `${at === 0 ? "M" : "H"}${x(point.evaluations)}${at === 0 ? " " : "V"}${y(point.fitness)}`,
  );
  const decades = x.ticks().filter((tick) => Number.isInteger(Math.log10(tick)));
  return (
    <svg
      class="chart"
      viewBox={`0 0 ${PLOT.width} ${PLOT.height}`}
      role="img"
      aria-label="The best training fitness so far, by evaluation, beside Best Fit's"
    >
      <Axes
        frame={PLOT}
        x={x}
        y={y}
        xTicks={decades}
        yTicks={y.ticks(5)}
        xTitle="evaluations (log scale)"
      />
      <path class="reference" d={`M${PLOT.left} ${y(bestFit)}H${PLOT.right}`} />
      <text class="reference-label" x={PLOT.right} y={y(bestFit) - 6} text-anchor="end">
        Best Fit
      </text>
      {history.length > 0 && (
        <path class="series" d={`${steps.join("")}H${x(Math.max(1, evaluations))}`} />
      )}
    </svg>
  );
};

export const Histogram: FC<{ counts: readonly number[] }> = ({ counts }) => {
  const x = scaleLinear([0, 100], [PLOT.left, PLOT.right]);
  const y = scaleLinear([0, Math.max(...counts)], [PLOT.bottom, PLOT.top]).nice(5);
  const step = 100 / counts.length;
  return (
    <svg
      class="chart"
      viewBox={`0 0 ${PLOT.width} ${PLOT.height}`}
      role="img"
      aria-label="A histogram of the item sizes"
    >
      <Axes
        frame={PLOT}
        x={x}
        y={y}
        xTicks={x.ticks(5)}
        yTicks={y.ticks(5).filter(Number.isInteger)}
        xTitle="item size, % of the capacity"
      />
      {counts.map((count, at) => (
        <rect
          class="bar"
          x={x(at * step)}
          y={y(count)}
          width={x(step) - x(0) - 1}
          height={PLOT.bottom - y(count)}
        />
      ))}
    </svg>
  );
};
