import { lineError, quote } from "../../core/input-error.ts";

export type Role = "weight" | "demand" | "capacity" | "name" | "itemCount";

const NAMES: Readonly<Record<Role, RegExp>> = {
  weight: /^(item|piece)?(weight|size|length|width)s?$|^[wx]$/,
  demand:
    /^(item|piece|order)?(demand|copies|count|quantit(y|ie)|qty|qte|frequenc(y|ie)|freq|multiplicit(y|ie)|amount|pc|pce|anzahl|menge|stück|cantidad)s?(required|needed|reqd?)?$|^(required|needed|reqd|units|repeats?|times|(no|num|number)(off?)?(pieces|pcs|cuts|copies|off))$/,
  capacity:
    /^(bin|max)?capacity$|^(bin|roll|stock|piece|bar)(size|length|width)$|^(c|cap|bincap|maxweight|maxload)$/,
  name: /^(instance|problem)(name|id)?$/,
  itemCount: /^(n|numitems|nitems|itemcount|numberofitems|nbitems|noofitems)$/,
};

/** Rules of cutting and packing that Binswarm does not model. */
const UNMODELLED =
  /kerf|^(saw|blade)|trim|^(margin|spacing|clearance|conflicts?|incompatib.*|precedences?|maxitems(perbin)?|cardinality|binsizes|capacities|stocklengths|stocks?)$/;
/** What describes an item or an instance without changing how it packs. */
const HARMLESS =
  /^(|unnamed0|(item|part|piece|order|job)?(id|index|idx|no|nr|num|number|pos|position|name|label|mark|code|ref|sku|tag)|item|part|piece|order|job|i|row|line|seq|description|notes?|comments?|price|cost|value|profit|priority|colou?r|group|class|type|category|date|year|time|seed|bin|solution|assignment|opt|optim(um|al|a)|best(known)?|(lower|upper)?bound|lb|ub|indices)s?$|^(total|sum)/;

/** Without case, spacing or a unit in brackets: "Item Size (mm)" is "itemsize". */
export function plainName(name: string): string {
  return name
    .slice(0, 200)
    .toLowerCase()
    .replace(/[([][^)\]]{0,20}[)\]]|[^\p{L}\p{N}]/gu, "");
}

export function hasRole(name: string, role: Role): boolean {
  return NAMES[role].test(plainName(name));
}

/** Looser than the role: "Cut Length" or "size_mm". */
export function mayNameWeights(name: string): boolean {
  const plain = plainName(name);
  const isOther =
    hasRole(name, "capacity") ||
    UNMODELLED.test(plain) ||
    /total|sum|stock|^bin|max|min/.test(plain);
  return (
    hasRole(name, "weight") ||
    (!isOther && /length|size|width|weight|länge|longueur|^len(mm|cm)?$/.test(plain))
  );
}

export const isHarmless = (name: string): boolean => HARMLESS.test(plainName(name));

export function isIgnored(name: string, ignore: readonly string[] = []): boolean {
  return ignore.some((one) => plainName(one) === plainName(name));
}

/** Throws if a field states a rule that would change the answer. A kerf of 0 states none. */
export function refuseUnmodelled(
  name: string,
  values: readonly string[],
  line: number,
  ignore?: readonly string[],
): void {
  if (
    !UNMODELLED.test(plainName(name)) ||
    isIgnored(name, ignore) ||
    values.every((value) => /^(0*[.,]?0*|null|false)$/.test(value))
  )
    return;
  const fix = /kerf|saw|blade/i.test(name)
    ? "Add the kerf to every length and to the capacity, and remove it"
    : "Remove it";
  throw lineError(
    line,
    `${quote(name)} would change the answer, and bin packing has no place for it. ${fix}, or say ignore=${plainName(name)}.`,
  );
}
