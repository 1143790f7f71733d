// The operators that have vector instructions, on two lanes. Each caller passes a constant opcode,
// so inlining leaves one case.
import {
  ABS,
  ADD,
  AND,
  AT_MOST,
  DIVIDE,
  EQUAL,
  FLOOR,
  LESS,
  MAX,
  MIN,
  MULTIPLY,
  MULTIPLY_ADD,
  NEGATE,
  NOT,
  OR,
  SELECT,
  SELECT_AT_MOST,
  SELECT_LESS,
  SQRT,
  SUBTRACT,
  UNEQUAL,
} from "../fast/protocol";
import { int } from "./arrays";
import { addressOf } from "./registers";

/** Runs the instruction at an address on all eight lanes. */
export function applyVectorOperator(opcode: i32, instruction: usize): void {
  const to = addressOf(int(instruction, 1));
  const a = addressOf(int(instruction, 2));
  const b = addressOf(int(instruction, 3));
  const c = addressOf(int(instruction, 4));
  const d = addressOf(int(instruction, 5));
  v128.store(to, inline.always(operate(opcode, a, b, c, d)));
  v128.store(to, inline.always(operate(opcode, a + 16, b + 16, c + 16, d + 16)), 16);
  v128.store(to, inline.always(operate(opcode, a + 32, b + 32, c + 32, d + 32)), 32);
  v128.store(to, inline.always(operate(opcode, a + 48, b + 48, c + 48, d + 48)), 48);
}

function operate(opcode: i32, first: usize, second: usize, third: usize, fourth: usize): v128 {
  const a = v128.load(first);
  if (opcode === NOT) return truth(v128.not(isTrue(a)));
  if (opcode === NEGATE) return f64x2.neg(a);
  if (opcode === ABS) return f64x2.abs(a);
  if (opcode === SQRT) return f64x2.sqrt(f64x2.abs(a));
  if (opcode === FLOOR) return f64x2.floor(a);
  const b = v128.load(second);
  if (opcode === ADD) return f64x2.add(a, b);
  if (opcode === SUBTRACT) return f64x2.sub(a, b);
  if (opcode === MULTIPLY) return f64x2.mul(a, b);
  if (opcode === DIVIDE) return quotient(a, b);
  if (opcode === LESS) return truth(f64x2.lt(a, b));
  if (opcode === AT_MOST) return truth(f64x2.le(a, b));
  if (opcode === EQUAL) return truth(f64x2.eq(a, b));
  if (opcode === UNEQUAL) return truth(f64x2.ne(a, b));
  if (opcode === AND) return truth(v128.and(isTrue(a), isTrue(b)));
  if (opcode === OR) return truth(v128.or(isTrue(a), isTrue(b)));
  if (opcode === MIN) return f64x2.min(a, b);
  if (opcode === MAX) return f64x2.max(a, b);
  if (opcode === MULTIPLY_ADD) return f64x2.add(f64x2.mul(a, b), v128.load(third));
  if (opcode === SELECT_LESS)
    return v128.bitselect(v128.load(third), v128.load(fourth), f64x2.lt(a, b));
  if (opcode === SELECT_AT_MOST)
    return v128.bitselect(v128.load(third), v128.load(fourth), f64x2.le(a, b));
  return opcode === SELECT ? v128.bitselect(b, v128.load(third), isTrue(a)) : a;
}

export function quotient(a: v128, b: v128): v128 {
  return v128.bitselect(f64x2.div(a, b), f64x2.splat(1), isTrue(b));
}

function isTrue(values: v128): v128 {
  return f64x2.ne(values, f64x2.splat(0));
}

function truth(mask: v128): v128 {
  return v128.and(mask, f64x2.splat(1));
}
