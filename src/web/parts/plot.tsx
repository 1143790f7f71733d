import type { FC } from "hono/jsx";

export interface Frame {
  readonly width: number;
  readonly height: number;
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
}

export function frameOf(width: number, height: number): Frame {
  return { width, height, left: 62, right: width - 18, top: 14, bottom: height - 44 };
}

type Scale = (value: number) => number;

interface AxesProps {
  frame: Frame;
  x: Scale;
  y: Scale;
  xTicks: readonly number[];
  yTicks: readonly number[];
  xTitle: string;
  yTitle?: string;
}

const tickText = (value: number): string =>
  value.toLocaleString("en-US", { maximumSignificantDigits: 7 });

export const Axes: FC<AxesProps> = ({
  frame: { left, right, top, bottom, height },
  x,
  y,
  xTicks,
  yTicks,
  xTitle,
  yTitle,
}) => (
  <>
    {yTicks.map((tick) => (
      <>
        <path class="grid" d={`M${left} ${y(tick)}H${right}`} />
        <text x={left - 8} y={y(tick) + 4} text-anchor="end">
          {tickText(tick)}
        </text>
      </>
    ))}
    {xTicks.map((tick) => (
      <text x={x(tick)} y={bottom + 18} text-anchor="middle">
        {tickText(tick)}
      </text>
    ))}
    <text x={(left + right) / 2} y={height - 6} text-anchor="middle">
      {xTitle}
    </text>
    {yTitle && (
      <text x={-(top + bottom) / 2} y={16} text-anchor="middle" transform="rotate(-90)">
        {yTitle}
      </text>
    )}
  </>
);
