import { LIMITS } from "../core/limits.ts";
import type { Meter } from "../core/meter.ts";
import { type Grammar, type GrammarSymbol, ruleOf } from "./grammar.ts";

/** Coordinates are reals in [0, CODON_RANGE). */
export const CODON_RANGE = 256;

/** Rules with one production take no codon, so a derivation needs its own bound. */
const MOST_STEPS = 20_000;

/**
 * Expands the leftmost non-terminal with production `codon mod choices`, going round the genome
 * again up to `wraps` times. Returns null if the sentence does not finish.
 */
export function mapGenome(
  grammar: Grammar,
  genome: ArrayLike<number>,
  wraps: number,
  meter?: Meter,
): string | null {
  const available = genome.length * (wraps + 1);
  const pending: GrammarSymbol[] = [{ kind: "rule", name: grammar.start }];
  const named = new Map<string, string>();
  let used = 0;
  let sentence = "";
  for (let steps = 0, symbol = pending.pop(); symbol !== undefined; symbol = pending.pop()) {
    if (symbol.kind === "text") sentence += symbol.text;
    else if (symbol.kind === "real") {
      const constant =
        (symbol.name === null ? undefined : named.get(symbol.name)) ??
        writeReal(symbol.low, symbol.high, genome[used++ % genome.length] / CODON_RANGE);
      if (symbol.name !== null) named.set(symbol.name, constant);
      sentence += constant;
    } else {
      const { productions } = ruleOf(grammar, symbol.name);
      // Where there are more alternatives than codons, the coordinate's fraction counts too.
      const stretch = Math.max(1, productions.length / CODON_RANGE);
      const codon =
        productions.length > 1 ? Math.floor(stretch * genome[used++ % genome.length]) : 0;
      const { symbols } = productions[codon % productions.length];
      for (let at = symbols.length - 1; at >= 0; at--) pending.push(symbols[at]);
    }
    meter?.charge(25);
    const runaway = ++steps > MOST_STEPS || sentence.length > LIMITS.heuristicLength.max;
    if (used > available || runaway) return null;
  }
  return sentence;
}

/** Rounds to about a thousandth of the range, which keeps heuristics readable. */
export function writeReal(low: number, high: number, fraction: number): string {
  const decimals = Math.min(100, Math.max(0, 3 - Math.floor(Math.log10(high - low))));
  const value = Number((low + (high - low) * fraction).toFixed(decimals));
  // In brackets, so that a constant before "^" keeps its sign.
  return value < 0 ? `(${value})` : String(value);
}
