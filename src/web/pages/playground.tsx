import { z } from "zod";
import type { AppContext } from "../../api/context.ts";
import { catalogue } from "../../api/set-views.ts";
import { LIMITS } from "../../core/limits.ts";
import { BASELINES } from "../../heuristic/baselines.ts";
import { plainOptions } from "../parts/elements.tsx";
import { FormError, SelectField } from "../parts/jobs.tsx";
import { page } from "../parts/layout.tsx";
import { queryOf } from "../query.ts";

const EXAMPLES: readonly (readonly [string, string])[] = [
  [
    "argmin(if(rest < C / 20, rest, if(seen(rest) == 0, C, C / 2)))",
    "A tight fit, or a useful gap",
  ],
  ["argmax(-(bins - item))", "Best Fit, as FunSearch writes it"],
  ["Sort(Cont, Des).F + S <= C", "Best Fit, as the paper writes it"],
  ["Sort(Elements, Des).FirstFit", "First Fit Decreasing (offline)"],
  ...BASELINES.filter(({ credit }) => credit !== null).map(
    ({ heuristic, name }) => [heuristic, name] as const,
  ),
];

const playgroundQuery = z.object({
  heuristic: z.string().default(EXAMPLES[0][0]),
  suite: z.string().optional(),
  set: z.string().optional(),
});

export async function playgroundPage(c: AppContext): Promise<Response> {
  const query = queryOf(c, playgroundQuery);
  const { sets, suites } = await catalogue(c);
  const setIds = new Set([...sets.map(({ id }) => id), query.set ?? sets[0].id]);
  return page(
    c,
    "Playground",
    <div id="playground">
      <h1>Playground</h1>
      <p class="lede">
        Write a rule that picks a bin for each item. <code>S</code> is the item's size,{" "}
        <code>F</code> the bin's load, <code>C</code> the capacity, and <code>rest</code> what the
        item would leave. <a href="/docs/language">The whole language</a> is one page.
      </p>
      <noscript>
        <p class="notice">The playground needs JavaScript.</p>
      </noscript>
      <div class="columns">
        <div>
          <section class="card">
            <label>
              Heuristic
              <textarea
                name="heuristic"
                rows={4}
                spellcheck={false}
                autocapitalize="off"
                maxlength={LIMITS.pythonLength.max}
              >
                {query.heuristic}
              </textarea>
            </label>
            <div class="notice error" id="syntax" role="alert" />
            <div class="row ends">
              <SelectField
                label="Examples"
                name="example"
                options={[["", "Pick one…"], ...EXAMPLES]}
              />
              <button type="button" id="share">
                Copy a link
              </button>
            </div>
          </section>
          <section class="card">
            <h2>Watch it pack</h2>
            <div class="fields" id="stored">
              <SelectField
                label="Set"
                name="set"
                options={plainOptions([...setIds])}
                chosen={query.set}
              />
              <SelectField label="Instance" name="instance" options={[]} />
            </div>
            <div class="row">
              <button type="button" id="back" aria-label="One item back">
                ‹
              </button>
              <button type="button" id="forward" aria-label="One item forward">
                ›
              </button>
              <button type="button" id="play">
                Play
              </button>
              <input type="range" name="step" min="0" max="0" aria-label="Items placed" />
            </div>
            <p class="small" id="caption">
              The bins appear here once the heuristic is valid.
            </p>
            <div class="bins" id="bins" role="img" aria-labelledby="caption" />
          </section>
        </div>
        <div>
          <section class="card">
            <h2>Against Best Fit</h2>
            <div class="fields">
              <SelectField
                label="Suite"
                name="suite"
                options={plainOptions(
                  suites.filter(({ available }) => available).map(({ id }) => id),
                )}
                chosen={query.suite}
              />
            </div>
            <p id="verdict" role="status">
              The scores appear here once the heuristic is valid.
            </p>
            <div class="scroll" id="scores" />
            <p class="small" id="notes" />
            <h3>Or on your own instances</h3>
            <div class="fields">
              <label>
                A file (or drop it on this page)
                <input type="file" name="file" />
              </label>
              <label>
                Capacity, if the file has none
                <input name="capacity" inputmode="decimal" />
              </label>
            </div>
            <button type="button" id="forget-file" hidden>
              Back to the suite
            </button>
          </section>
          <form class="card" id="submit">
            <h2>Enter it on the leaderboard</h2>
            <div class="fields">
              <label>
                Entry name
                <input name="name" required maxlength={80} />
              </label>
              <label>
                Author
                <input name="author" required maxlength={80} autocomplete="nickname" />
              </label>
              <label>
                Author key, if you have one
                <input name="key" type="password" autocomplete="off" />
              </label>
            </div>
            <FormError />
            <button type="submit" class="primary">
              Submit
            </button>
          </form>
        </div>
      </div>
    </div>,
  );
}
