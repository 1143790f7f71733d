/** Servers refuse long addresses, so a longer heuristic goes after the #, which is never sent. */
const LONGEST_QUERY = 4000;

export function playgroundLink(
  heuristic: string,
  others: Readonly<Record<string, unknown>> = {},
): string {
  const given = Object.entries(others).flatMap(([name, value]) =>
    value ? [[name, String(value)]] : [],
  );
  const [text, rest] = [new URLSearchParams({ heuristic }), new URLSearchParams(given)].map(String);
  return text.length > LONGEST_QUERY
    ? `/playground?${rest}#${text}`
    : `/playground?${text}${rest && `&${rest}`}`;
}
