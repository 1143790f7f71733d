import { InputError, lineError, quote } from "../core/input-error.ts";
import { enforce } from "../core/limits.ts";
import { range, sumBy } from "../core/lists.ts";
import { decodeText } from "../core/text.ts";
import type { Grammar, GrammarRule, GrammarSymbol, Production } from "./grammar.ts";

const RULE_START = /^\s*<([^<>\s](?:[^<>]{0,80}[^<>\s])?)>\s*::=/;
// A name starts with a letter or a digit and has no spaces, which tells <expr> from "F < S".
const PIECE =
  /"([^"]*)"|'([^']*)'|“([^”]*)”|‘([^’]*)’|<([\p{L}\p{N}_][\p{L}\p{N}_.-]*)>|REAL\(([^()]*)\)|GE_RANGE:(\w*)|::=|[\s\S]/guy;
const LONGEST_RANGE = 10_000;

/** A production being read. `bare` is unquoted text, which is trimmed at both ends. */
interface Draft {
  readonly pieces: (GrammarSymbol | { kind: "bare"; text: string })[];
  line: number;
  range: number | null;
}

/**
 * Reads BNF as PonyGE2 users write it. The first rule is the start.
 *
 * @example
 * readBnf("<start> ::= F + S <= C | argmin(rest + REAL(0, 1) * gap)");
 */
export function readBnf(content: string | Uint8Array): Grammar {
  const written = decodeText(content);
  enforce("grammarLength", written.length);
  const text = joinSpacedNames(written);
  const drafts = new Map<string, { line: number; alternatives: Draft[] }>();
  let alternatives: Draft[] | undefined;
  for (const [index, row] of text.split("\n").entries()) {
    const line = index + 1;
    const start = RULE_START.exec(row);
    if (start !== null) {
      const earlier = drafts.get(start[1]);
      if (earlier !== undefined) {
        throw lineError(line, `<${start[1]}> is already defined on line ${earlier.line}.`);
      }
      alternatives = [{ pieces: [], line, range: null }];
      drafts.set(start[1], { line, alternatives });
      readRow(row.slice(start[0].length), line, alternatives);
    } else if (alternatives !== undefined) readRow(` ${row.trimStart()}`, line, alternatives);
    else if (!/^\s*(#|$)/.test(row)) {
      throw lineError(line, `expected a rule such as <start> ::= …, found ${quote(row.trim())}.`);
    }
  }
  enforce("grammarRules", drafts.size);
  enforce(
    "grammarAlternatives",
    sumBy(
      [...drafts.values()].flatMap((rule) => rule.alternatives),
      (draft) => draft.range ?? 1,
    ),
  );
  const rules = new Map<string, GrammarRule>();
  for (const [name, { line, alternatives }] of drafts) {
    rules.set(name, { name, line, productions: alternatives.flatMap(finish) });
  }
  const [start] = rules.keys();
  if (start === undefined) throw new InputError("The grammar has no rules. Write <start> ::= …");
  return { start, rules };
}

/** A name may hold spaces if a rule defines it. They become underscores, which tells it from "F < S". */
function joinSpacedNames(text: string): string {
  const squeezed = (name: string): string => name.replace(/\s+/g, "_");
  const defined = new Set(text.split("\n").map((row) => squeezed(RULE_START.exec(row)?.[1] ?? "")));
  return text.replace(/<([\p{L}\p{N}_][\p{L}\p{N}_. \t-]{0,80})>/gu, (whole, name) =>
    defined.has(squeezed(name)) ? `<${squeezed(name)}>` : whole,
  );
}

function readRow(row: string, line: number, alternatives: Draft[]): void {
  for (const match of row.matchAll(PIECE)) {
    const [written, , , , , name, real, count] = match;
    const quoted = match[1] ?? match[2] ?? match[3] ?? match[4];
    const draft = alternatives[alternatives.length - 1];
    const last = draft.pieces.at(-1);
    if (written === "#") return;
    if (written === "::=") throw lineError(line, "a rule starts on its own line, as <name> ::= …");
    if (/^["'“”‘’]$/.test(written)) throw lineError(line, `the quote ${written} is never closed.`);
    if (written !== "|" && written.trim() !== "" && trimmed(draft).length === 0) draft.line = line;
    if (written === "|") alternatives.push({ pieces: [], line, range: null });
    else if (quoted !== undefined) draft.pieces.push({ kind: "text", text: quoted });
    else if (name !== undefined) draft.pieces.push({ kind: "rule", name });
    else if (real !== undefined) draft.pieces.push(readReal(real, line));
    else if (count !== undefined) draft.range = readRange(count, line);
    else if (last?.kind === "bare") last.text += written;
    else draft.pieces.push({ kind: "bare", text: written });
  }
}

function readReal(inside: string, line: number): GrammarSymbol {
  const parts = inside.split(",").map((part) => part.trim().replace("−", "-"));
  const [low, high] = parts.map((part) => (part === "" ? Number.NaN : Number(part)));
  if (parts.length > 3 || !Number.isFinite(high - low) || low >= high) {
    const cause = `write REAL(low, high) or REAL(low, high, name) with low < high, not ${quote(`REAL(${inside})`)}.`;
    throw lineError(line, cause);
  }
  return { kind: "real", low, high, name: parts[2] ?? null };
}

function readRange(count: string, line: number): number {
  const length = Number(count);
  if (Number.isInteger(length) && length >= 1 && length <= LONGEST_RANGE) return length;
  throw lineError(line, `GE_RANGE takes a whole number from 1 to ${LONGEST_RANGE}.`);
}

function trimmed({ pieces }: Draft): GrammarSymbol[] {
  return pieces.flatMap((piece, index): GrammarSymbol[] => {
    if (piece.kind !== "bare") return [piece];
    let text = piece.text.replace(/\s+/g, " ");
    if (index === 0) text = text.trimStart();
    if (index === pieces.length - 1) text = text.trimEnd();
    return text === "" ? [] : [{ kind: "text", text }];
  });
}

function finish(draft: Draft): Production[] {
  const { line } = draft;
  const symbols = trimmed(draft);
  if (draft.range === null) {
    const [only] = symbols;
    const isEmpty = symbols.length === 1 && only.kind === "text" && /^[ελ]$/.test(only.text);
    return [{ symbols: isEmpty ? [] : symbols, line }];
  }
  if (symbols.length > 0) throw lineError(line, "GE_RANGE must be an alternative on its own.");
  return range(draft.range).map((value) => ({
    symbols: [{ kind: "text", text: String(value) }],
    line,
  }));
}
