import { raw } from "hono/html";
import type { FC } from "hono/jsx";
import { criticalDifferenceDiagram } from "../../reports/diagram.ts";
import type { Ranking } from "../../statistics/ranking.ts";
import { adjustedP, formatP, POST_HOC_TITLES } from "../../statistics/verdict.ts";
import { Scroll } from "./elements.tsx";

/** The diagram escapes its own text. */
export const Diagram: FC<{ ranking: Ranking }> = ({ ranking }) => (
  <Scroll label="Critical-difference diagram" class="diagram">
    {raw(criticalDifferenceDiagram(ranking))}
  </Scroll>
);

export const PairMatrix: FC<{ ranking: Ranking }> = ({
  ranking: { ranking, pairs, alpha, postHoc },
}) => {
  const byNames = new Map(pairs.map((pair) => [`${pair.a}\n${pair.b}`, pair]));
  const Cell: FC<{ row: string; column: string }> = ({ row, column }) => {
    const pair = byNames.get(`${row}\n${column}`) ?? byNames.get(`${column}\n${row}`);
    if (pair === undefined) return <td />;
    const title = `${pair.a} against ${pair.b}: adjusted p ${formatP(adjustedP(pair, postHoc))}`;
    if (!pair.significant)
      return (
        <td class="small" title={title}>
          ·
        </td>
      );
    return pair.better === row ? (
      <td class="good" title={title}>
        ▲
      </td>
    ) : (
      <td class="bad" title={title}>
        ▼
      </td>
    );
  };
  return (
    <>
      <p class="small">
        <span class="good">▲</span> the row is significantly better than the column,{" "}
        <span class="bad">▼</span> significantly worse, · neither ({POST_HOC_TITLES[postHoc]}, α ={" "}
        {alpha}).
      </p>
      <Scroll label="Pairwise significance">
        <table class="matrix">
          <thead>
            <tr>
              <td />
              {ranking.map(({ name }, at) => (
                <th scope="col" title={name}>
                  {at + 1}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {ranking.map(({ name: row }, at) => (
              <tr>
                <th scope="row" class="entry">
                  {at + 1}. {row}
                </th>
                {ranking.map(({ name: column }) => (
                  <Cell row={row} column={column} />
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </Scroll>
    </>
  );
};
