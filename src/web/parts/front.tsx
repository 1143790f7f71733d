import type { FC } from "hono/jsx";
import type { RunView } from "../../api/runs/views.ts";
import { playgroundLink } from "../playground-link.ts";
import { percent, Scroll } from "./elements.tsx";
import { frameOf } from "./plot.tsx";
import { SizeChart } from "./size-chart.tsx";

type Points = NonNullable<RunView["front"]>;

export const FrontChart: FC<{ front: Points }> = ({ front }) => (
  <section class="card" id="front">
    <h2>Size against quality</h2>
    <SizeChart
      frame={frameOf(520, 280)}
      yTitle="% excess in training"
      points={front.map(({ heuristic, nodes, training }) => ({
        name: heuristic,
        href: playgroundLink(heuristic),
        nodes,
        quality: training.excessPercent,
        mark: "evolved",
      }))}
    />
    <p class="small">
      The best of each size that beats all smaller ones. A point opens in the playground.
    </p>
  </section>
);

export const FrontTable: FC<{ front: Points }> = ({ front }) => (
  <Scroll label="The front">
    <table>
      <thead>
        <tr>
          {["Size", "Training", "Validation", "Test"].map((title) => (
            <th scope="col" class="number">
              {title}
            </th>
          ))}
          <th scope="col">Heuristic</th>
          <th scope="col">Use it</th>
        </tr>
      </thead>
      <tbody>
        {front.map(({ heuristic, nodes, training, validation, test }) => (
          <tr>
            <td class="number">{nodes}</td>
            {[training, validation, test].map((score) => (
              <td class="number">{score ? percent(score.excessPercent) : "–"}</td>
            ))}
            <td class="long">
              <code>{heuristic}</code>
            </td>
            <td class="whole">
              <a href={playgroundLink(heuristic)}>Open</a> ·{" "}
              <a href={playgroundLink(heuristic, { focus: "name" })}>Enter</a>
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  </Scroll>
);
