import type { Random } from "../core/random.ts";
import { type Grammar, type GrammarSymbol, ruleOf } from "../grammar/grammar.ts";

/** A rule, the production chosen for it, and for each of its non-terminals and constants a part. */
export interface Tree {
  readonly rule: string;
  choice: number;
  parts: (Tree | number)[];
}

type Slot = Exclude<GrammarSymbol, { kind: "text" }>;
export type RealSlot = Extract<Slot, { kind: "real" }>;

/** Derivation trees under one grammar. */
export class Derivations {
  readonly grammar: Grammar;
  readonly #slots = new Map<string, Slot[][]>();
  /** For each production, the fewest tree nodes that finish it. */
  readonly #least = new Map<string, number[]>();

  constructor(grammar: Grammar) {
    this.grammar = grammar;
    for (const { name, productions } of grammar.rules.values()) {
      this.#slots.set(
        name,
        productions.map(({ symbols }) => symbols.filter((symbol) => symbol.kind !== "text")),
      );
      this.#least.set(
        name,
        productions.map(() => Infinity),
      );
    }
    for (let isSettled = false; !isSettled; ) {
      isSettled = true;
      for (const [name, productions] of this.#slots) {
        const known = this.#least.get(name) as number[];
        const least = productions.map((slots) =>
          slots.reduce((total, slot) => total + this.#leastOf(slot), 1),
        );
        if (least.some((size, at) => size < known[at])) isSettled = false;
        this.#least.set(name, least);
      }
    }
  }

  #leastOf(slot: Slot): number {
    return slot.kind === "real"
      ? 0
      : (this.#least.get(slot.name) as number[]).reduce((a, b) => Math.min(a, b));
  }

  slotsOf(rule: string): readonly (readonly Slot[])[] {
    return this.#slots.get(rule) as Slot[][];
  }

  /** A random tree of about `room` nodes at most, or the smallest where none is that small. */
  grow(rule: string, room: number, random: Random): Tree {
    const least = this.#least.get(rule) as number[];
    const allowed = Math.max(room, this.#leastOf({ kind: "rule", name: rule }));
    let choice = random.below(least.length);
    while (least[choice] > allowed) choice = random.below(least.length);
    return this.complete(rule, choice, allowed - least[choice], random);
  }

  /** A tree with the given production, whose parts share `spare` nodes beyond their least. */
  complete(rule: string, choice: number, spare: number, random: Random): Tree {
    const parts = this.slotsOf(rule)[choice].map((slot) =>
      slot.kind === "real"
        ? rounded(slot.low + (slot.high - slot.low) * random.real())
        : this.grow(slot.name, this.#leastOf(slot) + random.below(spare + 1), random),
    );
    return { rule, choice, parts };
  }

  /** A constant with a name has the value of its first use. */
  spell({ rule, choice, parts }: Tree, named: Map<string, number> = new Map()): string {
    let [text, next] = ["", 0];
    for (const symbol of ruleOf(this.grammar, rule).productions[choice].symbols) {
      if (symbol.kind === "text") text += symbol.text;
      else if (symbol.kind === "rule") text += this.spell(parts[next++] as Tree, named);
      else {
        const own = parts[next++] as number;
        const value = symbol.name === null ? own : (named.get(symbol.name) ?? own);
        if (symbol.name !== null) named.set(symbol.name, value);
        text += value < 0 ? `(${value})` : value;
      }
    }
    return text;
  }

  /** The tree that `encode` gave these numbers for. */
  decode(code: readonly number[]): Tree {
    let next = 0;
    const read = (rule: string): Tree => {
      const choice = code[next++];
      return {
        rule,
        choice,
        parts: this.slotsOf(rule)[choice].map((slot) =>
          slot.kind === "real" ? code[next++] : read(slot.name),
        ),
      };
    };
    return read(this.grammar.start);
  }

  /** Each constant, as its node, its place among that node's parts, and its range. */
  constantsOf(tree: Tree): [Tree, number, RealSlot][] {
    return nodesOf(tree).flatMap((node) =>
      this.slotsOf(node.rule)[node.choice].flatMap((slot, at): [Tree, number, RealSlot][] =>
        slot.kind === "real" ? [[node, at, slot]] : [],
      ),
    );
  }
}

/** Three digits keep a sentence readable. */
export const rounded = (value: number): number => Number(value.toPrecision(3));

/** The choices and constants in reading order, which is far cheaper to save than the tree. */
export function encode({ choice, parts }: Tree, code: number[] = []): number[] {
  code.push(choice);
  for (const part of parts) {
    if (typeof part === "number") code.push(part);
    else encode(part, code);
  }
  return code;
}

/** Parents come before their parts. */
export function nodesOf(tree: Tree, nodes: Tree[] = []): Tree[] {
  nodes.push(tree);
  for (const part of tree.parts) if (typeof part !== "number") nodesOf(part, nodes);
  return nodes;
}

export function copyOf({ rule, choice, parts }: Tree): Tree {
  return {
    rule,
    choice,
    parts: parts.map((part) => (typeof part === "number" ? part : copyOf(part))),
  };
}
