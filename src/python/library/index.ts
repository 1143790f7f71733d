import { FLOAT64, KIND_NAMES, PY_BOOL, PY_FLOAT, PY_INT } from "../arrays/kinds.ts";
import { EXCEPTIONS, Raised, Unsupported } from "../errors.ts";
import { NUMPY, NUMPY_ALIASES } from "../numpy/index.ts";
import { FAMILIES } from "../numpy/types.ts";
import { describe } from "../objects/describe.ts";
import { itemsOf } from "../objects/iteration.ts";
import {
  type Arguments,
  Builtin,
  bool,
  Closure,
  Dict,
  define,
  float,
  Namespace,
  Num,
  Tuple,
  typeName,
  type Value,
} from "../objects/values.ts";
import { ATTRIBUTES, findAttribute, getAttribute, METHODS } from "./attributes.ts";
import { CONTAINER_BUILTINS } from "./containers.ts";
import { MATH } from "./math.ts";
import { NUMBER_BUILTINS } from "./numbers.ts";
import { SEQUENCE_BUILTINS } from "./sequences.ts";

function isInstance(value: Value, type: Value): boolean {
  if (type instanceof Tuple) return type.items.some((one) => isInstance(value, one));
  if (!(type instanceof Builtin)) throw new Unsupported(`isinstance with a ${typeName(type)}`);
  const { name } = type;
  if (value instanceof Dict && name === "dict") return value.form !== "set";
  if (!(value instanceof Num)) return typeName(value) === name;
  if (name === "float") return value.kind === PY_FLOAT || value.kind === FLOAT64;
  if (name === "int") return value.kind === PY_INT || value.kind === PY_BOOL;
  if (value.kind >= PY_BOOL) return name === KIND_NAMES[value.kind];
  return FAMILIES.get(name)?.(value.kind) ?? typeName(value) === name;
}

function attributeName([owner, name]: Arguments): string {
  if (
    typeof name === "string" &&
    !name.startsWith("__") &&
    (owner instanceof Closure || ATTRIBUTES.has(name))
  )
    return name;
  throw new Unsupported(`the attribute ${describe(name)}`);
}

const OTHERS: readonly Builtin[] = define("", {
  "isinstance obj class": ([value, type]) => bool(isInstance(value, type)),
  "hasattr obj name": (args) => bool(findAttribute(args[0], attributeName(args)) !== undefined),
  "getattr obj name default?"(args) {
    const [owner, , fallback] = args;
    const name = attributeName(args);
    return fallback !== undefined && findAttribute(owner, name) === undefined
      ? fallback
      : getAttribute(owner, name);
  },
  "print *values sep? end? flush?": () => null,
  "warnings.warn message category?": () => null,
  "warnings.filterwarnings action message? category?": ignoreWarnings,
  "warnings.simplefilter action category?": ignoreWarnings,
  "warnings.catch_warnings": () => new Namespace("context"),
});

function ignoreWarnings([action]: Arguments): null {
  if (action === "error") throw new Unsupported("turning warnings into errors");
  return null;
}

const EXCEPTION_TYPES: readonly Builtin[] = [...EXCEPTIONS.keys()].map(
  (name) =>
    new Builtin(
      name,
      "*args",
      ([args]) => new Raised(name, itemsOf(args).map(describe).join(", ").slice(0, 200)),
    ),
);

const FUNCTIONS = [
  NUMPY,
  MATH,
  NUMBER_BUILTINS,
  SEQUENCE_BUILTINS,
  CONTAINER_BUILTINS,
  OTHERS,
  EXCEPTION_TYPES,
].flat();

/** Every function and method, by the name under which saved state refers to it. */
export const BUILTINS: ReadonlyMap<string, Builtin> = new Map(
  [...FUNCTIONS, ...METHODS].map((one) => [one.name, one]),
);

const CONSTANTS = { inf: Infinity, nan: Number.NaN, pi: Math.PI, e: Math.E };

/** All that a program can name without defining it, by dotted path. It reaches nothing else. */
export const LIBRARY: ReadonlyMap<string, Value> = new Map<string, Value>([
  ...FUNCTIONS.map((one): [string, Value] => [one.name, one]),
  ...Object.entries(NUMPY_ALIASES).map(([alias, name]): [string, Value] => [
    `numpy.${alias}`,
    BUILTINS.get(`numpy.${name}`) ?? null,
  ]),
  ...["numpy", "math"].flatMap((home) =>
    Object.entries(CONSTANTS).map(([name, value]): [string, Value] => [
      `${home}.${name}`,
      float(value),
    ]),
  ),
  ["math.tau", float(2 * Math.PI)],
  ["sys.maxsize", 2n ** 63n - 1n],
  ["sys.float_info.max", float(Number.MAX_VALUE)],
  ["sys.float_info.min", float(2 ** -1022)],
  ["sys.float_info.epsilon", float(Number.EPSILON)],
]);

/** Python has these, so using one is refused, where an unknown name raises NameError. */
export const MISSING_BUILTINS: ReadonlySet<string> = new Set(
  `aiter anext ascii bin breakpoint bytearray bytes callable chr classmethod compile complex delattr
  dir eval exec exit format frozenset globals hash help hex id input issubclass locals memoryview
  object oct open ord property quit repr setattr slice staticmethod str super type vars Ellipsis
  NotImplemented OSError IOError KeyboardInterrupt SystemExit FutureWarning`.split(/\s+/),
);
