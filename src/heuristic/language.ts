/** An entry of packings has no heuristic. */
export const LANGUAGES = ["expression", "python", "packings"] as const;
export type Language = (typeof LANGUAGES)[number];

/** Text that defines a function is Python. */
export function isPython(text: string): boolean {
  return /^[^\S\r\n]*(async[^\S\r\n]+)?def\s/m.test(text);
}
