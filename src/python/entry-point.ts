import { InputError, quote } from "../core/input-error.ts";
import { type Definition, namesIn, type Stmt } from "./syntax/tree.ts";

/** The function that a top-level `def` defines. */
export function definitionOf(statement: Stmt): Definition | null {
  const isDefinition =
    statement.type === "assign" &&
    statement.value.type === "function" &&
    statement.value.name !== "<lambda>";
  return isDefinition ? (statement.value as Definition) : null;
}

function takes({ parameters }: Definition, count: number): boolean {
  const plain = parameters.filter(({ form }) => form === "plain");
  const needsKeyword = parameters.some(
    ({ form, fallback }) => form === "keyword-only" && fallback === null,
  );
  const hasRoom = plain.length >= count || parameters.some(({ form }) => form === "*");
  return hasRoom && !needsKeyword && plain.slice(count).every(({ fallback }) => fallback !== null);
}

/** The last top-level function that takes two arguments and that no other uses, unless one is named. */
export function findEntryPoint(module: readonly Stmt[], named: string | null): Definition {
  const definitions = module.flatMap((statement) => definitionOf(statement) ?? []);
  const standing = definitions.filter(
    (one) => definitions.findLast(({ name }) => name === one.name) === one,
  );
  const fitting = standing.filter((one) => takes(one, 2));
  const uses = standing.map((one) => namesIn([one]));
  const isUsed = (one: Definition): boolean =>
    standing.some((other, at) => other !== one && uses[at].has(one.name));
  const found = fitting.findLast((one) => (named === null ? !isUsed(one) : one.name === named));
  if (found !== undefined) return found;
  const choices =
    fitting.length === 0
      ? ""
      : ` Name one as "function": ${fitting.map(({ name }) => name).join(", ")}.`;
  const cause =
    named === null ? "No top-level function" : `No top-level function named ${quote(named)}`;
  const unused = named === null && fitting.length > 0 ? " and is used by no other" : "";
  throw new InputError(
    `${`${cause} takes two arguments, as in def priority(item, bins),${unused}`.replace(/,$/, "")}.${choices}`,
    { field: "function" },
  );
}

/** Leaves out the functions that the entry point cannot reach, so that they need not be in the subset. */
export function reachable(module: readonly Stmt[], entry: string): Stmt[] {
  const wanted = namesIn(module.filter((statement) => definitionOf(statement) === null)).add(entry);
  for (const name of wanted) {
    for (const used of namesIn(
      module.flatMap((statement) => (definitionOf(statement)?.name === name ? [statement] : [])),
    ))
      wanted.add(used);
  }
  return module.filter((statement) => wanted.has(definitionOf(statement)?.name ?? entry));
}
