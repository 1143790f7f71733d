/** An entry of packings has no heuristic. */
export type Language = "expression" | "python" | "packings";

/** Text that defines a function is Python. */
export function isPython(text: string): boolean {
  return /^[^\S\r\n]*(async[^\S\r\n]+)?def\s/m.test(text);
}
