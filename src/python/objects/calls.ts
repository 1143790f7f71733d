import { LIMITS, limitError } from "../../core/limits.ts";
import { typeError, Unsupported } from "../errors.ts";
import { charge, machine } from "../machine.ts";
import { put } from "./dicts.ts";
import {
  type Arguments,
  BoundMethod,
  Builtin,
  Closure,
  Dict,
  Frame,
  Tuple,
  typeName,
  type Value,
} from "./values.ts";

const NO_NAMES: readonly string[] = [];
const MOST_DEPTH = LIMITS.pythonDepth.max;

/** The last of `args` go by the keywords in `names`. */
export function call(
  callee: Value,
  args: readonly Value[],
  names: readonly string[] = NO_NAMES,
): Value {
  if (callee instanceof Closure) return callClosure(callee, args, names);
  if (callee instanceof Builtin) return callee.call(bind(callee, args, names));
  if (callee instanceof BoundMethod) return call(callee.method, [callee.receiver, ...args], names);
  throw typeError(`'${typeName(callee)}' object is not callable`);
}

/** An argument that the library lacks may be one that NumPy has, so it is refused, not raised. */
export function unknownArgument(
  { name }: Builtin,
  argument: string,
  at: number | null = null,
): Unsupported {
  return new Unsupported(`${argument} of ${name.replace("numpy.", "np.")}`, at);
}

function bind(builtin: Builtin, args: readonly Value[], names: readonly string[]): Arguments {
  const { parameters, required, positional, hasRest } = builtin;
  const given = args.length - names.length;
  charge(25);
  if (names.length === 0 && !hasRest && given >= required && given <= positional) return args;
  if (given > positional && !hasRest) throw unknownArgument(builtin, `argument ${positional + 1}`);
  const bound = args.slice(0, Math.min(given, positional));
  if (hasRest) bound[positional] = new Tuple(args.slice(positional, given));
  for (const [at, name] of names.entries()) {
    const place = parameters.indexOf(name);
    if (place < 0) throw unknownArgument(builtin, `the argument ${name}`);
    if (bound[place] !== undefined)
      throw typeError(`${builtin.name}() got multiple values for argument '${name}'`);
    bound[place] = args[given + at];
  }
  for (let place = 0; place < required; place++) {
    if (bound[place] === undefined)
      throw typeError(`${builtin.name}() missing required argument '${parameters[place]}'`);
  }
  return bound;
}

function callClosure(closure: Closure, args: readonly Value[], names: readonly string[]): Value {
  const { code } = closure;
  const frame = new Frame(code.slots, closure.frame);
  if (code.isSimple && names.length === 0 && args.length === code.parameters.length) {
    for (let place = 0; place < args.length; place++) frame.slots[place] = args[place];
  } else bindParameters(closure, frame, args, names);
  const { at, depth } = machine;
  machine.depth += code.depth;
  if (machine.depth > MOST_DEPTH) throw limitError("pythonDepth");
  charge(40 + code.slots);
  code.run(frame);
  machine.depth = depth;
  machine.at = at;
  return frame.result;
}

function bindParameters(
  { code, defaults }: Closure,
  { slots }: Frame,
  args: readonly Value[],
  names: readonly string[],
): void {
  const { parameters } = code;
  const given = args.length - names.length;
  let used = 0;
  let spare: Dict | null = null;
  charge(10 * parameters.length * (1 + names.length));
  for (let place = 0; place < parameters.length; place++) {
    const { form } = parameters[place];
    if (form === "plain" && used < given) slots[place] = args[used++];
    else if (form === "*") {
      slots[place] = new Tuple(args.slice(used, given));
      used = given;
    } else if (form === "**") {
      spare = new Dict("dict");
      slots[place] = spare;
    }
  }
  if (used < given)
    throw typeError(`${code.name}() takes ${used} positional arguments but ${given} were given`);
  for (const [at, name] of names.entries()) {
    const place = parameters.findIndex((one) => one.name === name && !one.form.startsWith("*"));
    if (place < 0 && spare !== null) put(spare, name, args[given + at]);
    else if (place < 0)
      throw typeError(`${code.name}() got an unexpected keyword argument '${name}'`);
    else if (slots[place] === undefined) slots[place] = args[given + at];
    else throw typeError(`${code.name}() got multiple values for argument '${name}'`);
  }
  for (let place = 0; place < parameters.length; place++) {
    if (slots[place] === undefined) slots[place] = defaults[place];
    if (slots[place] === undefined)
      throw typeError(`${code.name}() missing required argument: '${parameters[place].name}'`);
  }
}
