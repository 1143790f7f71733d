import type { Random } from "../core/random.ts";
import {
  copyOf,
  type Derivations,
  nodesOf,
  type RealSlot,
  rounded,
  type Tree,
} from "./derivation.ts";

// Changes to a derivation tree, each of which leaves the rest of its sentence as it was.

interface Workshop {
  readonly derivations: Derivations;
  readonly random: Random;
  /** Another good tree, to take parts from. */
  donor(): Tree;
}

/** Changes a tree in place. False if it has no place for this kind of change. */
type Change = (tree: Tree, workshop: Workshop) => boolean;

const pick = <Item>(items: readonly Item[], random: Random): Item | undefined =>
  items[random.below(items.length)];
const isWord = ({ parts }: Tree): boolean => parts.length === 0;
const smallRoom = (random: Random): number => 2 + random.below(3) ** 2 * 3;

function become(node: Tree | undefined, other: Tree | undefined): boolean {
  if (node === undefined || other === undefined) return false;
  [node.choice, node.parts] = [other.choice, other.parts];
  return true;
}

/** Nodes of a rule that has one of its own kind among its parts, such as an expression. */
function nestable(tree: Tree, { derivations }: Workshop): Tree[] {
  const nodes = nodesOf(tree);
  const found = nodes.filter(({ rule }) => nestingChoices(rule, 1, derivations).length > 0);
  return found.length > 0 ? found : nodes;
}

function nestingChoices(rule: string, least: number, derivations: Derivations): number[] {
  return derivations
    .slotsOf(rule)
    .flatMap((slots, choice) =>
      slots.filter((slot) => slot.kind === "rule" && slot.name === rule).length >= least
        ? [choice]
        : [],
    );
}

const kinOf = (rule: string, tree: Tree): Tree[] =>
  nodesOf(tree).filter((node) => node.rule === rule);

const regrow: Change = (tree, workshop) => {
  const { derivations, random } = workshop;
  const node = pick(nestable(tree, workshop), random) as Tree;
  return become(node, derivations.grow(node.rule, smallRoom(random), random));
};

/** Another production, which keeps those of the parts that fit it. */
const reword: Change = (tree, { derivations, random }) => {
  const node = pick(
    nodesOf(tree).filter(({ rule }) => derivations.slotsOf(rule).length > 1),
    random,
  );
  if (node === undefined) return false;
  const choices = derivations.slotsOf(node.rule).length;
  const fresh = derivations.complete(
    node.rule,
    (node.choice + 1 + random.below(choices - 1)) % choices,
    0,
    random,
  );
  const spare = [...node.parts];
  fresh.parts = fresh.parts.map((part) => {
    const at =
      typeof part === "number"
        ? -1
        : spare.findIndex((old) => typeof old !== "number" && old.rule === part.rule);
    return at < 0 ? part : spare.splice(at, 1)[0];
  });
  return become(node, fresh);
};

/** Puts a node inside a new one. `beside` may give what stands next to it. */
function wrapping(
  beside: ((node: Tree, tree: Tree, workshop: Workshop) => Tree | undefined) | null,
): Change {
  return (tree, workshop) => {
    const { derivations, random } = workshop;
    const nodes = nestable(tree, workshop);
    const node = random.below(4) === 0 ? nodes[0] : (pick(nodes, random) as Tree);
    const choices = nestingChoices(node.rule, beside === null ? 1 : 2, derivations);
    // A production with more words to choose from stands for more sentences.
    const [fresh] = [0, 1]
      .flatMap(() =>
        choices.length === 0
          ? []
          : [
              derivations.complete(
                node.rule,
                pick(choices, random) as number,
                smallRoom(random) - 2,
                random,
              ),
            ],
      )
      .sort((a, b) => varietyOf(b, derivations) - varietyOf(a, derivations));
    if (fresh === undefined) return become(node, wrapDeeply(node, workshop));
    const [own, other] = random.shuffled(
      fresh.parts.filter(
        (part): part is Tree => typeof part !== "number" && part.rule === node.rule,
      ),
    );
    if (beside !== null && !become(other, beside(node, tree, workshop))) return false;
    become(own, node);
    return become(node, fresh);
  };
}

function varietyOf({ parts }: Tree, derivations: Derivations): number {
  return parts.reduce<number>(
    (total, part) =>
      total +
      (typeof part !== "number" && isWord(part) ? derivations.slotsOf(part.rule).length : 0),
    0,
  );
}

/** For a grammar in which a rule comes back only by way of others. */
function wrapDeeply(node: Tree, { derivations, random }: Workshop): Tree | undefined {
  const fresh = derivations.grow(node.rule, 12, random);
  return become(pick(kinOf(node.rule, fresh).slice(1), random), node) ? fresh : undefined;
}

const hoist: Change = (tree, workshop) => {
  const node = pick(
    nestable(tree, workshop).filter((one) => kinOf(one.rule, one).length > 1),
    workshop.random,
  );
  const inner = node && kinOf(node.rule, node).slice(1);
  const direct = inner?.filter((one) => node?.parts.includes(one)) ?? [];
  return become(
    node,
    pick(
      direct.length > 0 && workshop.random.below(4) > 0 ? direct : (inner ?? []),
      workshop.random,
    ),
  );
};

function borrowed({ rule }: Tree, tree: Tree, { donor, random }: Workshop): Tree | undefined {
  const part = pick(kinOf(rule, random.below(3) === 0 ? tree : donor()), random);
  return part && copyOf(part);
}

const graft: Change = (tree, workshop) => {
  const node = pick(nestable(tree, workshop), workshop.random) as Tree;
  return become(node, borrowed(node, tree, workshop));
};

/** A copy with one word replaced by another throughout. */
function renamed(tree: Tree, word: Tree, choice: number): Tree {
  const copy = copyOf(tree);
  for (const node of kinOf(word.rule, copy)) if (node.choice === word.choice) node.choice = choice;
  return copy;
}

function echo(node: Tree, _tree: Tree, { derivations, random }: Workshop): Tree | undefined {
  const word = pick(
    nodesOf(node)
      .filter(isWord)
      .filter((one) => nodesOf(node).some((parent) => parent.parts.at(-1) === one)),
    random,
  );
  const others =
    word &&
    derivations
      .slotsOf(word.rule)
      .flatMap((slots, choice) => (slots.length === 0 && choice !== word.choice ? [choice] : []));
  return word && others?.length ? renamed(node, word, pick(others, random) as number) : undefined;
}

function shapeOf(tree: Tree, shapes: Map<string, Tree[]>): string {
  const shape = isWord(tree)
    ? tree.rule
    : `${tree.rule}${tree.choice}(${tree.parts.map((part) => (typeof part === "number" ? "" : shapeOf(part, shapes)))})`;
  if (!isWord(tree)) shapes.set(shape, [...(shapes.get(shape) ?? []), tree]);
  return shape;
}

/** Where two parts differ in one word only, changes both alike. */
const mirror: Change = (tree, workshop) => {
  const shapes = new Map<string, Tree[]>();
  shapeOf(tree, shapes);
  const twins = [...shapes]
    .filter(([, nodes]) => nodes.length > 1)
    .sort(([a], [b]) => b.length - a.length);
  if (twins.length === 0) return false;
  const [first, second] = workshop.random.shuffled(
    twins[Math.floor(workshop.random.real() ** 4 * twins.length)][1],
  );
  const [own, other] = [nodesOf(first), nodesOf(second)];
  const place = own.findIndex((node, at) => node.choice !== other[at].choice);
  const [word, choice] =
    place < 0 ? [first, first.choice] : [copyOf(own[place]), other[place].choice];
  return (
    applyOne(first, workshop, SIMPLE) &&
    become(second, place < 0 ? copyOf(first) : renamed(first, word, choice))
  );
};

/** `steps` of 1 multiplies a constant by e, and moves a tiny one by a hundredth of its range. */
export function shifted(value: number, steps: number, { low, high }: RealSlot): number {
  const unit = Math.min((high - low) / 100, Math.abs(value) || Infinity);
  return rounded(
    Math.min(
      Math.max(high, value),
      Math.max(Math.min(low, value), unit * Math.sinh(Math.asinh(value / unit) + steps)),
    ),
  );
}

const nudge: Change = (tree, { derivations, random }) => {
  const constant = pick(derivations.constantsOf(tree), random);
  if (constant === undefined) return false;
  const [node, at, slot] = constant;
  node.parts[at] = shifted(
    node.parts[at] as number,
    (2 * random.real() - 1) * 3 ** (1 - 3 * random.real()),
    slot,
  );
  return true;
};

/** Each change, as often as it should be tried. */
const SIMPLE: readonly Change[] = [
  regrow,
  regrow,
  reword,
  reword,
  wrapping(null),
  wrapping(null),
  wrapping(null),
  wrapping(borrowed),
  graft,
  graft,
  hoist,
  hoist,
  nudge,
];
const ALL: readonly Change[] = [...SIMPLE, wrapping(echo), mirror, mirror, mirror];

function applyOne(tree: Tree, workshop: Workshop, changes: readonly Change[]): boolean {
  for (let attempt = 0; attempt < 8; attempt++)
    if (changes[workshop.random.below(changes.length)](tree, workshop)) return true;
  return false;
}

/** Makes one change, and now and then several. */
export function vary(tree: Tree, workshop: Workshop): void {
  do applyOne(tree, workshop, ALL);
  while (workshop.random.real() < 0.3);
}
