import { InputError } from "../core/input-error.ts";
import { decodeText } from "../core/text.ts";
import type { Instance } from "../packing/instance.ts";
import { unpack } from "../tables/archive.ts";

/** Two of Wäscher's instances share a name. BPPLIB tells them apart by a letter. */
const NAMESAKES: Readonly<Record<string, string>> = { "TEST0055/142": "A", "TEST0055/239": "B" };

/** The proven optima in BPPLIB's table of bounds: those whose two bounds meet. */
export function readOptima(archive: Uint8Array): Map<string, number> {
  const optima = new Map<string, number>();
  for (const { bytes } of unpack(archive)) {
    for (const row of decodeText(bytes).split("\n")) {
      const [name, lower, upper] = row.trim().split(/\s+/);
      if (lower !== undefined && lower === upper) optima.set(name, Number(lower));
    }
  }
  return optima;
}

export function optimumOf(
  optima: ReadonlyMap<string, number>,
  prefix: string,
  { name, items }: Instance,
): number {
  const key = prefix + name.replaceAll(" ", "") + (NAMESAKES[`${name}/${items.length}`] ?? "");
  const optimum = optima.get(key);
  if (optimum === undefined) throw new InputError(`The table of bounds has no optimum for ${key}.`);
  return optimum;
}

/** FunSearch's Weibull instances stand as a Python literal in a notebook. Returns them as JSON. */
export function weibullFromNotebook(notebook: Uint8Array): string {
  const literal = /datasets\['Weibull 5k'\] = (\{[^"\\]*\})/.exec(decodeText(notebook));
  if (literal === null)
    throw new InputError("The notebook does not hold the Weibull 5k instances.");
  return literal[1].replaceAll("'", '"');
}
