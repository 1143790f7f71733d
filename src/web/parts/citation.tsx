import type { FC } from "hono/jsx";
import type { Citation } from "../../reports/citation.ts";

export const Cite: FC<{ citation: Citation }> = ({ citation: { shortUrl, bibtex } }) => (
  <>
    <h2>Cite it</h2>
    <p>
      <a href={shortUrl} data-short>
        {shortUrl}
      </a>
    </p>
    <pre>
      <code data-bibtex>{bibtex}</code>
    </pre>
  </>
);
